package allknn.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private static final String ERASE = "\r\033[K";

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final ProgressDisplay display =
      new ProgressDisplay(new PrintStream(bytes, true, UTF_8), 70);

  @Test
  void theBarJoinsThePhaseUnderWayFitsTheTerminalAndLeavesACleanLine() {
    searchHalfWay();
    display.reveal();
    display.end();

    String shown = bytes.toString(UTF_8);
    assertThat(shown).contains("search", "50%").endsWith(ERASE).doesNotContain("\n");
    assertThat(shown.split("\r\033\\[K", -1)).allMatch(line -> line.length() < 70);
  }

  @Test
  void aRunThatEndsBeforeTheBarIsRevealedShowsNone() {
    searchHalfWay();
    display.end();
    display.reveal();
    searchHalfWay();
    display.clear();

    assertThat(bytes.toString(UTF_8)).isEmpty();
  }

  private void searchHalfWay() {
    display.onProgress("search", 0, 10);
    display.onProgress("search", 5, 10);
  }
}
