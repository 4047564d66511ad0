package allknn.support.internal.messages;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.InvalidInputException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class FailuresTest {
  @Test
  void badInputIsToldApartFromOtherFailures() {
    assertThat(report(new InvalidInputException("k is 0"))).isEqualTo("2 [k is 0]");
    assertThat(report(new AccessDeniedException("a.csv")))
        .isEqualTo("1 [a.csv: permission denied]");
    assertThat(report(new InterruptedException())).isEqualTo("1 [interrupted]");
  }

  @Test
  void aFullHeapIsFoundBehindAnotherException() {
    assertThat(report(new RuntimeException(new OutOfMemoryError())))
        .startsWith("1 [ran out of memory")
        .contains("-Xmx");
  }

  @Test
  void anExceptionFromOutsideTheClassPathIsBlamedOnAPlugin() {
    RuntimeException failure = new IllegalStateException("oops");
    assertThat(report(failure)).startsWith("1 [failed with").contains("-Dallknn.trace=true");
    failure.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("their.Ball", "enclose", "Ball.java", 7)});
    assertThat(report(failure)).contains("a plug-in threw", "Ball.java:7");
  }

  private static String report(Throwable failure) {
    List<String> messages = new ArrayList<>();
    return Failures.report(failure, messages::add) + " " + messages;
  }
}
