package allknn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.testkit.Family;
import allknn.testkit.Reference;
import allknn.tuned.Auto;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllKnnTest {
  private static final PointSet POINTS = Family.UNIFORM.generate(200, 3, 1);

  @Test
  void everyAlgorithmOfTheCatalogGivesTheReference() {
    Reference reference = Reference.of(POINTS, 4);
    List<Catalog.Entry> algorithms = AllKnn.create().catalog().algorithms();

    assertThat(algorithms).extracting(Catalog.Entry::name).contains("kdtree", "bruteforce");
    for (Catalog.Entry entry : algorithms) {
      KnnGraph graph = AllKnn.builder().algorithm(entry.name()).build().graph(POINTS, 4);
      assertThat(reference.firstDifference(graph)).as(entry.name()).isEmpty();
    }
  }

  @Test
  void theDefaultIsTheFirstOfTheCatalogWithOrWithoutGuice() {
    Catalog.Entry first = AllKnn.create().catalog().algorithms().get(0);

    assertThat(first.name()).isEqualTo(AllKnn.DEFAULT_ALGORITHM);
    assertThat(first.description()).isEqualTo(new Auto().description());
    assertThat(first.slots()).isEmpty();
  }

  @Test
  void everyEntryIsDescribedInOneLine() {
    Catalog catalog = AllKnn.create().catalog();
    Stream<Catalog.Entry> parts =
        Stream.of(Slot.values()).map(catalog::parts).flatMap(List::stream);

    assertThat(Stream.concat(catalog.algorithms().stream(), parts))
        .allSatisfy(entry -> assertThat(entry.description()).isNotBlank().hasLineCount(1));
  }

  @Test
  void statsNameWhatRan() {
    RunStats stats =
        AllKnn.builder().algorithm("bruteforce").threads(3).build().run(POINTS, 2).stats();

    assertThat(stats.algorithm()).isEqualTo("bruteforce");
    assertThat(stats.labels()).doesNotContainKeys("tree", "ball", "store");
    assertThat(stats.threads()).isEqualTo(3);
    assertThat(stats.counter(RunStats.DISTANCES)).isEqualTo(200 * 199);
  }

  @Test
  void theMetricReachesTheRun() {
    PointSet rightAngle = PointSet.of(new double[][] {{5, 0}, {0, 9}});

    assertThat(AllKnn.builder().metric(Metric.COSINE).build().graph(rightAngle, 1).distance(0, 0))
        .isBetween(1 - 1e-12, 1 + 1e-12);
  }

  @Test
  void theListenerHearsTheSearchEnd() {
    List<String> heard = new ArrayList<>();
    AllKnn.builder()
        .algorithm("kdtree")
        .progress((phase, done, total) -> heard.add(phase + " " + done + "/" + total))
        .build()
        .graph(POINTS, 2);

    assertThat(heard).containsSubsequence("search 0/200", "search 200/200");
  }

  @Test
  void anUnknownAlgorithmGetsTheKnownNames() {
    assertThatThrownBy(() -> AllKnn.builder().algorithm("kd-tree").build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("unknown algorithm 'kd-tree'; known: ")
        .hasMessageContaining("kdtree, bruteforce");
    assertThatThrownBy(() -> AllKnn.create().catalog().algorithm("kd-tree"))
        .hasMessageContaining("kdtree, bruteforce");
  }

  @Test
  void fewerThanOneThreadIsRefused() {
    assertThatThrownBy(() -> AllKnn.builder().threads(0).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("threads must be at least 1, but is 0");
  }

  @Test
  void aBuilderThatChangesLeavesWhatItBuiltAlone() {
    AllKnn.Builder builder = AllKnn.builder().algorithm("kdtree");
    AllKnn first = builder.build();
    AllKnn second = builder.algorithm("bruteforce").build();

    assertThat(first.run(POINTS, 1).stats().algorithm()).isEqualTo("kdtree");
    assertThat(second.run(POINTS, 1).stats().algorithm()).isEqualTo("bruteforce");
  }

  @Test
  void noThreadOutlivesARun() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    AllKnn.builder().threads(7).build().graph(Family.UNIFORM.generate(20_000, 2, 1), 5);

    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
  }
}
