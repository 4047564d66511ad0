package allknn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.bench.internal.rows.Row;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class JmhCommandTest {
  @Test
  void everyKindOfBenchmarkRuns(@TempDir Path folder) throws IOException {
    System.setProperty("jmh.ignoreLock", "true"); // Nothing is measured, so another JMH may run.
    Invocation run =
        Invocation.of(
            folder,
            "jmh tree:cube ball:box store:array kernel:tiled whole:ma-li:store=hash --data uniform:60x3",
            "--jmh=-f 0 -wi 0 -i 1 -r 1ms -v SILENT");

    assertThat(run.status()).as(run.out()).isZero();
    assertThat(run.rows())
        .allMatch(row -> row.warm().median() > 0)
        .extracting(Row::rival)
        .containsExactly(
            "tree:cube build",
            "ball:box enclose",
            "store:array candidates",
            "store:array friends",
            "store:array neighbors",
            "kernel:tiled search",
            "whole:ma-li:store=hash graph");
  }
}
