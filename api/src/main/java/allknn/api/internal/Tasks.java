package allknn.api.internal;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Numbered tasks for {@link allknn.api.Run#parallel} that keep no state on a thread. Subclasses
 * stand in for lambdas on the default path, as a new JVM is slow to link a lambda.
 */
public abstract class Tasks implements Supplier<IntConsumer>, IntConsumer {
  @Override
  public final IntConsumer get() {
    return this;
  }
}
