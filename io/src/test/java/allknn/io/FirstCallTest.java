package allknn.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.SparseGraph;
import allknn.testkit.Family;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM's first read and write must stay clear of what is slow to start. */
class FirstCallTest {
  private static final List<String> SLOW_TO_START =
      List.of(
          "$$Lambda",
          "java.util.regex.",
          "java.util.stream.",
          "java.util.Formatter",
          "java.time.",
          "java.math.",
          "java.util.ServiceLoader",
          "java.security.SecureRandom",
          "com.google.",
          "org.eclipse.",
          "ch.randelshofer.");

  @ParameterizedTest
  @CsvSource({"points.npy, graph.npz", "points.csv, graph.csv"})
  void commonFilesLoadNothingSlow(String input, String output, @TempDir Path folder)
      throws Exception {
    Path points = folder.resolve(input);
    PointFiles.write(Family.PLUMMER.generate(500, 3, 1), points);
    Process jvm =
        Fixtures.startJvm(
            List.of("-verbose:class"),
            Job.class,
            points.toString(),
            folder.resolve(output).toString());
    String log = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.waitFor()).as(log).isZero();
    assertThat(log.substring(log.indexOf("allknn.io.PointFiles")).lines())
        .anyMatch(line -> line.contains("allknn.io.GraphFiles"))
        .noneMatch(line -> SLOW_TO_START.stream().anyMatch(line::contains));
  }

  static final class Job {
    private Job() {}

    public static void main(String[] files) throws IOException {
      System.out.println(PointFiles.read(Path.of(files[0])).summary());
      GraphFiles.write(
          SparseGraph.of(new int[] {0, 1, 2}, new int[] {1, 0}, new double[] {0.1, 0.1}),
          Path.of(files[1]));
    }
  }
}
