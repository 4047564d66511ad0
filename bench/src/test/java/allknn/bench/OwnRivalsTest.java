package allknn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.bench.internal.measure.Row;
import allknn.bench.internal.measure.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs allknn's algorithms in real child JVMs. */
final class OwnRivalsTest {
  private static final String QUICK = " --runs 2 --warm-up 0";

  @TempDir Path folder;

  @Test
  void eachRivalGetsItsOwnKernelThreadsAndFlags() throws IOException {
    Invocation run =
        Invocation.of(
            folder,
            "compare auto:threads=2,-Xss3m auto:scalar,as=plain --data plummer:500x3" + QUICK);

    assertThat(run.status()).as(run.err()).isZero();
    Row vector = run.row("auto:threads=2,-Xss3m");
    assertThat(vector.threads()).isEqualTo(2);
    assertThat(vector.seconds()).hasSize(2).doesNotContain(vector.coldSeconds());
    assertThat(vector.setup()).containsEntry("kernel", "vector");
    assertThat(vector.setup().get("flags")).contains("-Xss3m");
    assertThat(vector.provenance()).containsKeys("command", "cpu", "time", "commit");
    assertThat(run.row("plain").setup()).containsEntry("kernel", "scalar");
    assertThat(run.out()).contains("Speed relative to plain");
    assertThat(folder.resolve("ratios.svg")).exists();
  }

  @Test
  void theTimeOfAWrongPluginDoesNotCount() throws IOException {
    Invocation run =
        Invocation.of(
            folder,
            "compare last-bit --data uniform:50x2" + QUICK + " --plugin",
            PlantedPlugin.jarIn(folder));

    assertThat(run.status()).isEqualTo(1);
    Row row = run.row("last-bit");
    assertThat(row.status()).isEqualTo(Status.WRONG);
    assertThat(row.wrongRows()).isEqualTo(1);
    assertThat(row.seconds()).isEmpty();
  }

  @Test
  void aHeapThatIsTooSmallIsRecordedAndIsNoFailure() throws IOException {
    Invocation run =
        Invocation.of(folder, "compare auto --data uniform:20kx2 -k 200 --memory-budget 32m");

    assertThat(run.status()).isZero();
    assertThat(run.row("auto").status()).isEqualTo(Status.OVER_MEMORY);
  }

  @Test
  void scalingFindsBruteForceQuadraticAndWeighsItsResult() throws IOException {
    Invocation run =
        Invocation.of(folder, "scaling bruteforce -n 1k,2k -k 200 --runs 1 --warm-up 0");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("n from 1k to 2k \\| +\\S+ \\| 2\\.00 \\|");
    long pointsAndGraph = 2000 * (2 * 8 + 200 * 12);
    assertThat(run.rows().get(1).peakHeapBytes()).isBetween(pointsAndGraph / 2, 2 * pointsAndGraph);
    assertThat(folder.resolve("work.svg")).content().contains("n log n", "n²");
  }
}
