package allknn;

import allknn.api.InvalidInputException;
import allknn.api.KnnAlgorithm;
import allknn.api.Part;
import com.google.inject.Binder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes an algorithm from its name and its parts' names, and sees which slots it asks for. */
final class Assembler {
  /** An algorithm or part, and the names of the parts inside it. */
  record Assembly(Part made, Map<Slot, String> parts) {}

  private final Bindings bindings;

  /** What is being made; Guice calls back into it for the slots. */
  private @Nullable Order current;

  private @Nullable Catalog catalog;

  Assembler(List<AllKnnPlugin> plugins) {
    bindings = new Bindings(plugins, this::bindSlots);
  }

  synchronized Assembly algorithm(String name, Map<Slot, String> chosen) {
    Declaration algorithm = Names.find("algorithm", name, bindings.of(KnnAlgorithm.class));
    chosen.forEach(this::findPart);
    Assembly assembly = assemble(algorithm, chosen);
    for (Slot slot : chosen.keySet()) {
      if (!assembly.parts().containsKey(slot)) {
        throw unusedSlot(name, slot);
      }
    }
    return assembly;
  }

  synchronized Catalog catalog() {
    if (catalog == null) {
      Map<Slot, List<Catalog.Entry>> parts = new EnumMap<>(Slot.class);
      for (Slot slot : Slot.values()) {
        parts.put(slot, entries(slot.type));
      }
      catalog = new Catalog(entries(KnnAlgorithm.class), parts);
    }
    return catalog;
  }

  private List<Catalog.Entry> entries(Class<? extends Part> type) {
    return bindings.of(type).values().stream().map(this::entry).toList();
  }

  private Catalog.Entry entry(Declaration declaration) {
    Assembly assembly = assemble(declaration, Map.of());
    return new Catalog.Entry(declaration.name, assembly.made().description(), assembly.parts());
  }

  private Assembly assemble(Declaration declaration, Map<Slot, String> chosen) {
    Order order = new Order(declaration, chosen);
    current = order;
    try {
      return new Assembly(bindings.make(declaration), order.used);
    } finally {
      current = null;
    }
  }

  private Declaration findPart(Slot slot, String name) {
    return Names.find(slot.toString(), name, bindings.of(slot.type));
  }

  private InvalidInputException unusedSlot(String algorithm, Slot slot) {
    String users =
        catalog().algorithms().stream()
            .filter(entry -> entry.slots().contains(slot))
            .map(Catalog.Entry::name)
            .collect(Collectors.joining(", "));
    return new InvalidInputException(
        "algorithm '"
            + algorithm
            + "' has no "
            + slot
            + " to choose; leave the "
            + slot
            + " out, or choose an algorithm that has one: "
            + users);
  }

  private void bindSlots(Binder binder) {
    binder.disableCircularProxies();
    for (Slot slot : Slot.values()) {
      bindSlot(binder, slot, slot.type);
    }
  }

  private <T> void bindSlot(Binder binder, Slot slot, Class<T> type) {
    binder.bind(type).toProvider(() -> type.cast(fill(slot)));
  }

  private synchronized Part fill(Slot slot) {
    if (current == null) {
      throw new IllegalStateException(
          "take the " + slot.type.getSimpleName() + " itself in a constructor, not a provider");
    }
    return current.fill(slot);
  }

  private final class Order {
    final Map<Slot, String> used = new EnumMap<>(Slot.class);
    private final Map<Slot, String> names = new EnumMap<>(Slot.class);

    Order(Declaration declaration, Map<Slot, String> chosen) {
      names.putAll(declaration.defaultParts);
      names.putAll(chosen);
    }

    Part fill(Slot slot) {
      String name =
          names.computeIfAbsent(slot, unused -> bindings.of(slot.type).keySet().iterator().next());
      used.put(slot, name);
      return bindings.make(findPart(slot, name));
    }
  }
}
