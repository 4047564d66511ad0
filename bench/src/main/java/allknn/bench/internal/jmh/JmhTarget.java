package allknn.bench.internal.jmh;

import allknn.Catalog;
import allknn.Slot;
import allknn.api.InvalidInputException;
import allknn.bench.internal.rival.Rival;
import allknn.bench.internal.rival.RivalCatalog;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One thing for JMH to measure: a part, an engine's kernel, or a whole algorithm. */
public record JmhTarget(Kind kind, String name) {
  private static final List<String> KERNELS =
      List.of("blocked", "blocked-scalar", "tiled", "tiled-scalar");

  /** Reads {@code KIND[:NAME/NAME...]}, or {@code whole:RIVAL}. */
  public static List<JmhTarget> parse(String text, RivalCatalog rivalCatalog) {
    String[] halves = text.split(":", 2);
    Kind kind =
        Stream.of(Kind.values())
            .filter(known -> known.toString().equals(halves[0]))
            .findFirst()
            .orElseThrow(() -> unknown("benchmark", halves[0], List.of(Kind.values())));
    List<String> known = known(kind, rivalCatalog.catalog());
    List<String> names = known;
    if (halves.length == 2 && kind == Kind.WHOLE) {
      names = rivalCatalog.expand(inProcess(halves[1], rivalCatalog)).map(Rival::toString).toList();
    } else if (halves.length == 2) {
      names = List.of(halves[1].split("/", -1));
      for (String name : names) {
        if (!known.contains(name)) {
          throw unknown(kind.toString(), name, known);
        }
      }
    }
    return names.stream().map(name -> new JmhTarget(kind, name)).toList();
  }

  /** Returns the points to use if the user names none. */
  public String usualData() {
    return switch (kind) {
      case KERNEL -> name.startsWith("tiled") ? "uniform:5000x64" : "uniform:20kx6";
      case WHOLE -> "uniform:4000x2";
      case TREE, BALL, STORE -> "uniform:20kx3";
    };
  }

  public int threads() {
    return kind == Kind.WHOLE ? Rival.parse(name).threads() : 1;
  }

  public boolean needsVectorModule() {
    return kind != Kind.KERNEL || !name.endsWith("-scalar");
  }

  public Class<? extends Workload> benchmark() {
    return switch (kind) {
      case TREE -> TreeBenchmark.class;
      case BALL -> BallBenchmark.class;
      case STORE -> StoreBenchmark.class;
      case KERNEL -> KernelBenchmark.class;
      case WHOLE -> WholeBenchmark.class;
    };
  }

  @Override
  public String toString() {
    return kind + ":" + name;
  }

  private static List<String> known(Kind kind, Catalog catalog) {
    return switch (kind) {
      case TREE, BALL, STORE -> RivalCatalog.names(catalog.parts(Slot.valueOf(kind.name())));
      case KERNEL -> KERNELS;
      case WHOLE -> RivalCatalog.names(catalog.algorithms());
    };
  }

  private static Rival inProcess(String text, RivalCatalog rivalCatalog) {
    Rival rival = Rival.parse(text);
    if (!rivalCatalog.isAlgorithm(rival.name())) {
      throw unknown(
          "algorithm", rival.name(), RivalCatalog.names(rivalCatalog.catalog().algorithms()));
    }
    if (rival.needsProcess()) {
      throw new InvalidInputException(
          "jmh takes only parts and threads, not '" + text + "'; give JVM flags in JAVA_OPTS");
    }
    return rival;
  }

  private static InvalidInputException unknown(String what, String name, List<?> known) {
    String names = String.join(", ", known.stream().map(Object::toString).toList());
    return new InvalidInputException("unknown " + what + " '" + name + "'; known: " + names);
  }

  /** The groups of benchmarks. */
  public enum Kind {
    TREE,
    BALL,
    STORE,
    KERNEL,
    WHOLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
