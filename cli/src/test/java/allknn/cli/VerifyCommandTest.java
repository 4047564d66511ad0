package allknn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  private static final Path CITIES = Path.of("../examples/cities.csv");
  private static final String LINE = "0.5\n1.5\n2.5\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npz", "mtx", "ivecs"})
  void theCitiesGraphIsRightInEachFormat(String extension) {
    Path graph = folder.resolve("graph." + extension);
    Outcome.of(
        "graph",
        CITIES,
        "-k",
        3,
        "--metric",
        "haversine",
        "--symmetric",
        "union",
        "--include-self",
        "-o",
        graph);
    Outcome outcome = Outcome.of("verify", CITIES, graph, "--metric", "haversine");
    assertThat(outcome.out())
        .startsWith(
            "1996 of 1996 rows are right (100%)\nread as: k=3, haversine, self included, symmetric union");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void aGraphOfLabelsIsCheckedThoughCitiesShareNames() {
    Path graph = folder.resolve("graph.csv");
    Outcome.of("graph", CITIES, "-k", 3, "--id-column", "name", "-o", graph);
    assertThat(Outcome.of("verify", CITIES, graph, "--id-column", "name").out())
        .startsWith("1996 of 1996");
  }

  @ParameterizedTest
  @ValueSource(strings = {"union", "mutual"})
  void aSymmetricGraphOfLabelsIsCheckedToo(String symmetry) {
    Path graph = folder.resolve("graph.csv");
    Outcome.of(
        "graph", CITIES, "-k", 3, "--id-column", "name", "--symmetric", symmetry, "-o", graph);
    assertThat(Outcome.of("verify", CITIES, graph, "--id-column", "name").out())
        .startsWith("1996 of 1996")
        .contains("symmetric " + symmetry);
  }

  @Test
  void aWrongRowExitsWithOneAndAnotherTieDoesNot() throws IOException {
    Outcome outcome = Outcome.piping(LINE, "verify", "-", graph("0,1,1\n1,2,1\n2,0,2\n"));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .isEqualTo(
            """
            2 of 3 rows are right (66.6666%)
            read as: k=1, euclidean
            first wrong: row 2 lacks point 1 at distance 1.0, its neighbour 1 of 1
            """);
  }

  @Test
  void optionsTightenAndLoosenTheCheck() throws IOException {
    Path graph = graph("0,1,1.01\n1,2,1\n2,1,1\n");
    assertThat(Outcome.piping(LINE, "verify", "-", graph).status()).isEqualTo(1);
    assertThat(Outcome.piping(LINE, "verify", "-", graph, "--tolerance", 0.02).status()).isZero();
    assertThat(Outcome.piping(LINE, "verify", "-", graph, "--ignore-distances").status()).isZero();
    assertThat(Outcome.piping(LINE, "verify", "-", graph, "--ignore-distances", "-k", 2).status())
        .isEqualTo(1);
    assertThat(Outcome.piping(LINE, "verify", "-", graph, "--symmetric", "union").out())
        .contains("no edge back");
  }

  private Path graph(String edges) throws IOException {
    return Files.writeString(folder.resolve("graph.csv"), "source,target,distance\n" + edges);
  }
}
