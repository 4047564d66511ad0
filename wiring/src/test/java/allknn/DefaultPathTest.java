package allknn;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new JVM loads for its first graph, since loading is much of a small job's time. */
class DefaultPathTest {
  @Test
  void theDefaultLoadsNoLibraryAndNoLambdaOfTheFrontSteps(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path log = folder.resolve("classes");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                FirstGraphs.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    assertThat(jvm.waitFor()).isZero();
    List<String> loaded = Files.readAllLines(log);
    assertThat(loaded)
        .anyMatch(line -> line.contains(".DuplicateExpansion "))
        .noneMatch(line -> line.matches(".* (com\\.google|org\\.eclipse|jakarta)\\..*"))
        .noneMatch(line -> line.matches(".* allknn\\.(api\\.|[A-Z])\\S*\\$\\$Lambda.*"));
  }

  /** Finds one graph of distinct points, and one of duplicates. */
  static final class FirstGraphs {
    private FirstGraphs() {}

    public static void main(String[] args) {
      double[][] distinct = new double[500][];
      double[][] repeated = new double[500][];
      for (int i = 0; i < distinct.length; i++) {
        distinct[i] = new double[] {i, i * i % 101};
        repeated[i] = distinct[i / 10];
      }
      AllKnn.create().graph(PointSet.of(distinct), 10);
      AllKnn.builder().threads(1).build().graph(PointSet.of(repeated), 10);
    }
  }
}
