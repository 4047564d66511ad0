package allknn.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import allknn.io.Fixtures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
  private static final AtomicFile.Content NEW = out -> out.write("new".getBytes(UTF_8));

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(folder.resolve("graph"), "old");
  }

  @Test
  void aFailureInMidWriteKeepsTheOldFile() {
    AtomicFile.Content failing =
        out -> {
          out.write(1);
          throw new IOException("No space left on device");
        };
    assertThatIOException()
        .isThrownBy(() -> AtomicFile.write(file, failing))
        .withMessage("cannot write %s: No space left on device", file);
    assertOnlyTheFileHolds("old");
  }

  @Test
  void aTerminatedWriterLeavesNothingBehind() throws Exception {
    Process writer = startStalledWriter();
    writer.toHandle().destroy();
    writer.waitFor();
    assertOnlyTheFileHolds("old");
  }

  @Test
  void theNextWriterClearsUpAfterAKilledOneButNotALiveOne() throws Exception {
    Process writer = startStalledWriter();
    try {
      assertThat(file).hasContent("old");
      AtomicFile.write(file, NEW);
    } finally {
      writer.toHandle().destroyForcibly();
      writer.waitFor();
    }
    assertThat(folder.toFile().list()).hasSize(2);
    AtomicFile.write(file, NEW);
    assertOnlyTheFileHolds("new");
  }

  @Test
  void twoWritersInOneJvmLeaveEachOtherAlone() throws IOException {
    AtomicFile.write(
        file,
        out -> {
          out.write('a');
          AtomicFile.write(file, NEW);
        });
    assertOnlyTheFileHolds("a");
  }

  @Test
  void permissionsAreKept() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    AtomicFile.write(file, NEW);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aReadOnlyFileIsNotReplaced() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(file), "root may write anything");
    assertThatIOException()
        .isThrownBy(() -> AtomicFile.write(file, NEW))
        .withMessageEndingWith("read-only");
  }

  @Test
  void aLinkStaysALinkEvenIfItDangles() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    AtomicFile.write(link, NEW);
    assertThat(file).hasContent("new");
    Files.delete(file);
    AtomicFile.write(link, NEW);
    assertThat(file).hasContent("new");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void theLongestNameIsWritable() throws IOException {
    AtomicFile.write(folder.resolve("n".repeat(255)), NEW);
    assertThat(folder.resolve("n".repeat(255))).hasContent("new");
  }

  @Test
  void anImpossiblePlaceIsFoundBeforehand() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertUnwritable(folder, "it is a folder");
    assertUnwritable(folder.resolve("none/graph"), "its folder does not exist");
    assertUnwritable(file.resolve("graph"), "is not a folder");
    assertUnwritable(loop, "form a loop");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void standardOutputIsWrittenDirectly() throws Exception {
    Process writer = Fixtures.startJvm(StalledWriter.class, "/dev/stdout");
    writer.getOutputStream().close();
    assertThat(writer.getInputStream()).hasContent("part!");
    assertThat(writer.waitFor()).isZero();
  }

  private static void assertUnwritable(Path place, String reason) {
    assertThatIOException()
        .isThrownBy(() -> AtomicFile.requireWritable(place))
        .withMessageEndingWith(reason);
  }

  private void assertOnlyTheFileHolds(String content) {
    assertThat(file).hasContent(content);
    assertThat(folder.toFile().list()).containsExactly("graph");
  }

  private Process startStalledWriter() throws IOException {
    Process writer = Fixtures.startJvm(StalledWriter.class, file.toString());
    assertThat(writer.getInputStream().read()).isEqualTo('!');
    return writer;
  }

  /** Writes part of a file, says so, and waits for the end of its input. */
  static final class StalledWriter {
    private StalledWriter() {}

    public static void main(String[] arguments) throws IOException {
      AtomicFile.write(
          Path.of(arguments[0]),
          out -> {
            out.write("part".getBytes(UTF_8));
            System.out.print('!');
            System.out.flush();
            System.in.transferTo(OutputStream.nullOutputStream());
          });
    }
  }
}
