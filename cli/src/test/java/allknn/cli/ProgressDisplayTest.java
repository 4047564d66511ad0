package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static final String ERASE = "\r\033[K";

  @Test
  void theBarFitsTheTerminalAndLeavesACleanLine() {
    String shown = halfOfASearch(70, Duration.ZERO);
    assertThat(shown).contains("search", "50%").endsWith(ERASE).doesNotContain("\n");
    assertThat(shown.split("\r\033\\[K", -1)).allMatch(line -> line.length() < 70);
  }

  @Test
  void aPipeAndAShortRunGetNoBar() {
    assertThat(halfOfASearch(0, Duration.ZERO)).isEmpty();
    assertThat(halfOfASearch(70, Duration.ofHours(1))).isEmpty();
  }

  private static String halfOfASearch(int columns, Duration quietStart) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ProgressDisplay display =
        new ProgressDisplay(new PrintStream(bytes, true, UTF_8), columns, quietStart);
    display.onProgress("search", 0, 10);
    display.onProgress("search", 5, 10);
    display.end();
    return bytes.toString(UTF_8);
  }
}
