package allknn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays shell scripts as peers, on the points 0, 1, 2 and 3 of a line, with k=1. */
final class PeerProtocolTest {
  private static final String COMPARE = "compare --data lattice:4x1 -k 1 --runs 3 ";

  @TempDir Path folder;

  @Test
  void peersTakeTurnsAndEachDistinctResultIsFetchedOnce() throws IOException {
    Invocation run =
        compare(
            "a b",
            peer("a", "echo done 0.5 same", 1, 2, 3, 2),
            peer("b", "echo done 2", 1, 0, 1, 2));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.row("a").seconds()).containsExactly(0.5, 0.5, 0.5);
    assertThat(run.row("a").wrongRows()).as("either of two tied points is right").isZero();
    assertThat(run.out()).containsPattern("\\| b +\\| +2\\.00 \\| 4\\.00 \\|");
    assertThat(String.join(" ", Files.readAllLines(folder.resolve("log"))))
        .isEqualTo(
            "a-run a-save b-run b-save a-run b-run b-save b-run b-save a-run a-run b-run b-save");
  }

  @Test
  void anInexactPeerHasItsShareOfWrongRowsBesideItsTime() throws IOException {
    Invocation run = compare("a", peer("a", "echo done 1", 3, 0, 1, 2));

    assertThat(run.status()).isZero();
    assertThat(run.row("a").status()).isEqualTo(Status.OK);
    assertThat(run.out()).contains("25.0%");
  }

  @Test
  void aPeerMayCountThePointItself() throws IOException {
    assertThat(compare("a", peer("a", "echo done 1", 0, 1, 1, 0, 2, 1, 3, 2)).row("a").wrongRows())
        .isZero();
  }

  @Test
  void aRunLongerThanEnoughIsTheOnlyOne() throws IOException {
    Row row = compare("a --enough 10", peer("a", "echo done 11", 1, 0, 1, 2)).row("a");

    assertThat(row.seconds()).containsExactly(11.0);
    assertThat(Files.readAllLines(folder.resolve("log"))).containsExactly("a-run", "a-save");
  }

  @Test
  void aPeerWithAJitWarmsUpUntimedAndMakesEachFirstCallInANewProcess() throws IOException {
    String peer = peer("a", "echo done 1 same", 1, 0, 1, 2);
    Files.writeString(
        folder.resolve("a.sh"),
        Files.readString(folder.resolve("a.sh"))
            .replace("ready", "ready jit; t=2")
            .replace("done 1 same", "done $t same; t=1"));

    Row row = compare("a --warm-up 5 --first-calls 6", peer).row("a");
    assertThat(row.seconds()).containsExactly(1.0, 1.0, 1.0);
    assertThat(row.firstCallSeconds()).hasSize(6).containsOnly(2.0);
    assertThat(ProcessHandle.current().children()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("log")))
        .filteredOn("a-run"::equals)
        .hasSize(6 + 3 + 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo missing apt-get install it | MISSING   | 0 | install: apt-get install it",
        "echo refused too many axes      | REFUSED   | 0 | too many axes",
        "sleep 100                       | OVER_TIME | 0 | a run passed 2 s",
        "echo oops >&2; exit 7           | FAILED    | 1 | exit code 7: oops",
        "echo done soon                  | FAILED    | 1 | does not give a time",
      })
  void aPeerThatStopsIsRecordedAndTheOthersGoOn(String onRun, Status status, int exit, String note)
      throws IOException {
    Invocation run =
        compare(
            "bad good --time-budget 2",
            peer("bad", onRun),
            peer("good", "echo done 1", 1, 0, 1, 2));

    assertThat(run.status()).isEqualTo(exit);
    assertThat(run.row("bad").status()).isEqualTo(status);
    assertThat(run.row("bad").note()).contains(note);
    assertThat(run.row("good").seconds()).hasSize(3);
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aResultOfTheWrongSizeFails() throws IOException {
    assertThat(compare("a", peer("a", "echo done 1", 1, 0, 1)).row("a").note())
        .contains("saved 12 bytes");
  }

  @Test
  void aSweepSkipsLargerSizesOfARivalThatPassedABudget() throws IOException {
    Invocation run =
        Invocation.of(folder.resolve("out"), "scaling a -n 20..80", peer("a", "echo over-memory"));

    assertThat(run.rows())
        .extracting(Row::status)
        .containsExactly(Status.OVER_MEMORY, Status.SKIPPED, Status.SKIPPED);
  }

  @Test
  void aShippedPeerThatIsNotInstalledGivesItsInstallCommand() throws IOException {
    Invocation run = compare("sklearn:PYTHON=false nanoflann:CXX=false");

    assertThat(run.status()).isZero();
    assertThat(run.rows()).extracting(Row::status).containsOnly(Status.MISSING);
    assertThat(run.out()).contains("pip install scikit-learn", "libnanoflann-dev");
  }

  @Test
  void savedRowsCanBeReportedAgainstAnotherBaseline() throws IOException {
    Invocation run =
        compare("a b", peer("a", "echo done 1", 1, 0, 1, 2), peer("b", "echo done 4", 1, 0, 1, 2));
    Invocation again = Invocation.of(folder.resolve("again"), "report --against a", run.output());

    assertThat(again.out()).contains("Speed relative to a", "0.250");
    assertThat(Files.readAllLines(run.output().resolve("rows.csv"))).hasSize(3);
    assertThat(compare("a", peer("a", "exit")).err()).contains("holds the rows of an earlier run");
  }

  private Invocation compare(String words, Object... peers) {
    return Invocation.of(folder.resolve("out"), COMPARE + words, peers);
  }

  /** Writes a peer that logs what it is asked, and returns the option that adds it. */
  private String peer(String name, String onRun, int... indices) throws IOException {
    StringBuilder bytes = new StringBuilder();
    for (int index : indices) {
      bytes.append("\\00").append(index).append("\\000\\000\\000");
    }
    Path script = folder.resolve(name + ".sh");
    Files.write(
        script,
        List.of(
            "echo some chatter; echo ready",
            "while read -r word file; do",
            "  echo " + name + "-$word >> '" + folder.resolve("log") + "'",
            "  case $word in",
            "    run) " + onRun + " ;;",
            "    save) printf '" + bytes + "' > \"$file\"; echo saved ;;",
            "  esac",
            "done"));
    return "--peer=" + name + "=sh '" + script + "'";
  }
}
