package allknn;

import allknn.api.InvalidInputException;
import com.google.inject.Binder;
import com.google.inject.ConfigurationException;
import com.google.inject.MembersInjector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;

/**
 * Calls an injectable constructor by reflection. Guice's own way is to generate a class, which is
 * slow to start and makes Java 24 and later warn. Its switch for that is read once for the whole
 * JVM, so a library that flipped it would take method interception away from its host.
 */
final class ConstructorProvider<T> implements Provider<T> {
  private final Class<T> type;
  private final Constructor<?> constructor;
  private final List<Provider<?>> arguments = new ArrayList<>();
  private final MembersInjector<T> members;

  ConstructorProvider(Binder binder, Class<T> type) {
    this.type = type;
    InjectionPoint point = constructorOf(type);
    constructor = (Constructor<?>) point.getMember();
    constructor.setAccessible(true);
    point.getDependencies().forEach(dependency -> arguments.add(binder.getProvider(dependency)));
    members = binder.getMembersInjector(type);
  }

  @Override
  public T get() {
    try {
      T made = type.cast(constructor.newInstance(arguments.stream().map(Provider::get).toArray()));
      members.injectMembers(made);
      return made;
    } catch (ReflectiveOperationException e) {
      throw new ProvisionException("cannot construct " + type.getName(), e);
    }
  }

  private static InjectionPoint constructorOf(Class<?> type) {
    try {
      return InjectionPoint.forConstructorOf(type);
    } catch (ConfigurationException e) {
      throw new InvalidInputException(
          type.getName()
              + " needs one constructor that is marked @Inject (of jakarta.inject), or one that"
              + " takes nothing and is not private");
    }
  }
}
