package allknn.io;

import static allknn.io.Fixtures.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import allknn.api.SparseGraph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterruptionTest {
  @Test
  void readingStopsMidway() throws IOException {
    InputStream rows =
        new ByteArrayInputStream("1,2\n".repeat(1 << 18).getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            if (pos > count / 4) {
              Thread.currentThread().interrupt();
            }
            return super.read(into, offset, length);
          }
        };
    assertCancelled(() -> PointFiles.read(rows, DEFAULTS));
    assertThat(rows.available()).isGreaterThan(1 << 19);
  }

  @ParameterizedTest
  @EnumSource(GraphFormat.class)
  void writingStopsMidway(GraphFormat format) {
    int edges = 1 << 18;
    SparseGraph graph = SparseGraph.of(new int[] {0, edges}, new int[edges], new double[edges]);
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, length);
            Thread.currentThread().interrupt();
          }
        };
    assertCancelled(() -> GraphFiles.write(graph, null, format, out));
    assertThat(out.size()).isLessThan(2 * edges);
  }

  @Test
  void anInterruptedWriteKeepsTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("g.csv"), "old");
    Thread.currentThread().interrupt();
    assertCancelled(() -> GraphFiles.write(Fixtures.GRAPH, file));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("g.csv");
  }

  private static void assertCancelled(ThrowingCallable call) {
    boolean stillSet;
    try {
      assertThatThrownBy(call).isInstanceOf(CancellationException.class);
    } finally {
      stillSet = Thread.interrupted();
    }
    assertThat(stillSet).isTrue();
  }
}
