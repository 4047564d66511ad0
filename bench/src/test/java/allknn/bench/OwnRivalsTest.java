package allknn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs allknn's algorithms in real child JVMs. */
final class OwnRivalsTest {
  private static final String QUICK = " --runs 2 --first-calls 2 --warm-up 0";

  @TempDir Path folder;

  @Test
  void eachRivalGetsItsOwnThreadsAndFlagsAndNoOthers() throws IOException {
    Invocation run =
        Invocation.of(
            folder,
            "compare auto:threads=2,vector,-Xss3m auto:launcher auto:launcher,scalar auto:as=plain"
                + " --data plummer:500x3"
                + QUICK);

    assertThat(run.status()).as(run.err()).isZero();
    Row vector = run.row("auto:threads=2,vector,-Xss3m");
    assertThat(vector.threads()).isEqualTo(2);
    assertThat(vector.seconds()).hasSize(2).doesNotContain(vector.coldSeconds());
    assertThat(vector.firstCallSeconds()).hasSize(2).startsWith(vector.coldSeconds());
    assertThat(vector.setup().get("flags")).contains("-Xss3m", "jdk.incubator.vector");
    assertThat(vector.provenance()).containsKeys("command", "cpu", "time", "commit");
    // The build starts this JVM with -Xmx1g, as the launcher would with its options.
    assertThat(run.row("auto:launcher").setup().get("flags")).contains("-Xmx1g", "vector");
    assertThat(run.row("auto:launcher,scalar").setup().get("flags"))
        .contains("-Xmx1g")
        .doesNotContain("vector");
    assertThat(run.row("plain").setup().get("flags")).doesNotContain("-Xmx1g", "vector");
    assertThat(run.out()).contains("relative to plain, first call", "relative to plain, warm");
    assertThat(folder.resolve("ratios.svg")).exists();
    assertThat(folder.resolve("first-call-ratios.svg")).exists();
  }

  @Test
  void nothingIsLoadedAheadOfTheFirstCall() throws IOException {
    Path log = folder.resolve("classes.log");
    Invocation run =
        Invocation.of(
            folder,
            "compare --data uniform:50x2 --runs 1 --first-calls 1 --warm-up 0",
            "auto:-Xlog:class+load:file=" + log);

    assertThat(run.status()).as(run.err()).isZero();
    String loaded = Files.readString(log);
    String beforeTheClock =
        loaded.substring(
            loaded.indexOf(" allknn.bench.internal.driver.Driver "),
            loaded.indexOf(" allknn.api.PointSet "));
    assertThat(beforeTheClock)
        .doesNotContain("Lambda", "java.util.stream", "java.util.regex", "com.google")
        .doesNotContainPattern(" allknn\\.(?!bench)");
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
