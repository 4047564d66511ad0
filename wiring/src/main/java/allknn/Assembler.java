package allknn;

import allknn.PartInjector.Assembly;
import allknn.api.InvalidInputException;
import allknn.api.KnnAlgorithm;
import allknn.api.Part;
import com.google.common.base.Suppliers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Makes a selected algorithm, or the catalog, from a list of plug-ins. Safe to share. */
final class Assembler {
  private final List<AllKnnPlugin> plugins;
  private final Supplier<Catalog> catalog = Suppliers.memoize(this::listAll);

  Assembler(List<AllKnnPlugin> plugins) {
    this.plugins = List.copyOf(plugins);
  }

  Assembly assemble(Selection selection) {
    PartInjector injector = new PartInjector(plugins, selection);
    Declaration algorithm = injector.selectedAlgorithm();
    selection.parts().forEach(injector::part); // refuses an unknown name, even in an unused slot
    Assembly assembly = injector.make(algorithm);
    for (Slot slot : selection.parts().keySet()) {
      if (!assembly.parts().containsKey(slot)) {
        throw unusedSlot(algorithm.name, slot);
      }
    }
    return assembly;
  }

  Catalog catalog() {
    return catalog.get();
  }

  private Catalog listAll() {
    PartInjector common =
        new PartInjector(plugins, new Selection(AllKnn.DEFAULT_ALGORITHM, Map.of()));
    Map<Slot, List<Catalog.Entry>> parts = new EnumMap<>(Slot.class);
    for (Slot slot : Slot.values()) {
      parts.put(slot, entries(common, slot.type));
    }
    return new Catalog(entries(common, KnnAlgorithm.class), parts);
  }

  private List<Catalog.Entry> entries(PartInjector common, Class<? extends Part> type) {
    return common.declarations(type).values().stream().map(one -> entry(common, one)).toList();
  }

  /** Only an algorithm that names default parts needs an injector of its own. */
  private Catalog.Entry entry(PartInjector common, Declaration declaration) {
    Assembly assembly =
        declaration.defaultParts.isEmpty()
            ? common.make(declaration)
            : assemble(new Selection(declaration.name, Map.of()));
    return new Catalog.Entry(declaration.name, assembly.made().description(), assembly.parts());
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
}
