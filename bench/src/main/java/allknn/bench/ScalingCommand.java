package allknn.bench;

import allknn.api.InvalidInputException;
import allknn.bench.internal.data.DataSet;
import allknn.bench.internal.report.ScalingReport;
import allknn.bench.internal.report.SweepAxis;
import allknn.bench.internal.rival.Rival;
import allknn.bench.internal.rival.RivalCatalog;
import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "scaling",
    description = "Sweeps n, d, k or threads, and fits the growth of time, heap and counted work.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nGive one of -n, -d, -k and --threads several values, as in 2,3,5 or the doubling range"
          + " 4k..64k. If none has, n doubles four times up to the set's size. A family with no size"
          + " is 64k x 2. A file gives a seeded sample of its rows, and its first columns.",
      TimingCommand.RIVAL_HELP,
      "The default rivals are ma-li and kdtree.",
      "%nExample:  allknn bench scaling ma-li:ball=all kdtree -n 4k..64k -d 2"
    })
final class ScalingCommand extends TimingCommand {
  private static final int DOUBLINGS = 4;

  @Option(names = "-n", paramLabel = "N", order = 3, description = "The number of points.")
  Main.Counts sizes = new Main.Counts(List.of());

  @Option(names = "-d", paramLabel = "D", order = 4, description = "The dimension.")
  Main.Counts dimensions = new Main.Counts(List.of());

  @Option(names = "--threads", paramLabel = "N", order = 5, description = "Threads. Default: 1.")
  Main.Counts threads = new Main.Counts(List.of(1));

  ScalingCommand() {
    super(/* runs= */ 3, /* firstCalls= */ 1, /* warmUp= */ 1);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    SweepAxis axis = axis();
    RivalCatalog rivalCatalog = new RivalCatalog(plugins, peers);
    List<Rival> rivals = new ArrayList<>();
    for (Rival rival :
        rivalCatalog.rivals(rivalSpecs.isEmpty() ? List.of("ma-li", "kdtree") : rivalSpecs)) {
      if (axis == SweepAxis.THREADS && rival.value(Rival.THREADS) != null) {
        throw new InvalidInputException("--threads is swept, so leave threads= out of " + rival);
      }
      threads
          .values()
          .forEach(count -> rivalCatalog.expand(rival.orOnThreads(count)).forEach(rivals::add));
    }
    List<Job> jobs = new ArrayList<>();
    for (DataSet set : dataSets(dataNames(), 64_000, 2)) {
      for (int n : sizesOf(set, axis)) {
        for (int d :
            dimensions.values().isEmpty() ? List.of(set.dimension()) : dimensions.values()) {
          ks.values().forEach(k -> jobs.add(new Job(set.resized(n, d), k, rivals)));
        }
      }
    }
    ResultsFolder results = measure(rivalCatalog, jobs, /* measureHeap= */ true);
    return results.finish(ScalingReport.of(results.rows(), axis));
  }

  /** Skips a rival that exceeded a budget on fewer points. Only in n is the cost sure to grow. */
  @Override
  boolean skips(Rival rival, Job job, List<Row> earlier) {
    return earlier.stream()
        .filter(row -> row.status() == Status.OVER_TIME || row.status() == Status.OVER_MEMORY)
        .filter(row -> row.rival().equals(rival.label()) && row.data().equals(job.data().name()))
        .anyMatch(row -> row.d() == job.data().dimension() && row.n() < job.data().size());
  }

  private SweepAxis axis() {
    List<SweepAxis> swept =
        Stream.of(SweepAxis.values()).filter(axis -> values(axis).size() > 1).toList();
    if (swept.size() > 1) {
      throw new InvalidInputException(
          "several values are given for each of " + swept + "; sweep one of them in a run");
    }
    if (swept.isEmpty() && !sizes.values().isEmpty()) {
      throw new InvalidInputException(
          "nothing is swept; give one of -n, -d, -k and --threads several values, as in -n 4k..64k");
    }
    return swept.isEmpty() ? SweepAxis.N : swept.get(0);
  }

  private List<Integer> values(SweepAxis axis) {
    return switch (axis) {
      case N -> sizes.values();
      case D -> dimensions.values();
      case K -> ks.values();
      case THREADS -> threads.values();
    };
  }

  private List<Integer> sizesOf(DataSet set, SweepAxis axis) {
    if (!sizes.values().isEmpty()) {
      return sizes.values();
    }
    return IntStream.rangeClosed(0, axis == SweepAxis.N ? DOUBLINGS : 0)
        .map(halvings -> set.size() >> halvings)
        .filter(n -> n == set.size() || n > ks.values().get(0))
        .sorted()
        .boxed()
        .toList();
  }
}
