package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import allknn.io.PointFiles;
import allknn.testkit.Family;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unpacks the archive far from the checkout, and runs it as a process. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = Files.createDirectory(folder.resolve("with spaces"));
    ProcessBuilder tar =
        new ProcessBuilder("tar", "-xzf", System.getProperty("archive"), "--strip-components=1")
            .directory(home.toFile());
    assertThat(Outcome.ofProcess(tar, folder).status()).isZero();
    Files.createSymbolicLink(folder.resolve("allknn"), home.resolve("bin/allknn"));
    PointFiles.write(Family.UNIFORM.generate(200_000, 2, 1), folder.resolve("many.npy"));
  }

  @Test
  void theMainJobRunsOnTheVectorKernelFromArchivedClasses() throws Exception {
    ProcessBuilder job =
        allknn(
            "graph", home + "/examples/cities.csv", "-k", "5", "-o", "cities.npz", "--stats", "-");
    // With -Xshare:on, a JVM that cannot use the archive it is given refuses to start.
    job.environment()
        .put(
            "JAVA_OPTS", "-Xshare:on -XX:+PrintCommandLineFlags -Xlog:class+load:file=classes.log");
    Outcome outcome = Outcome.ofProcess(job, folder);
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .startsWith("{")
        .contains("\"kernel\": \"vector\"", "\"points\": 1996");
    assertThat(outcome.err()).contains("-XX:SharedArchiveFile=");
    assertThat(folder.resolve("cities.npz")).isNotEmptyFile();
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .anyMatch(line -> line.contains("allknn.cli.GraphCommand"))
        .noneMatch(line -> line.contains("com.google.inject.Guice"));
  }

  @Test
  void theJarHoldsNoTestOrBenchmarkCode() throws Exception {
    try (JarFile jar = new JarFile(home.resolve("lib/allknn.jar").toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).toList())
          .contains("allknn/AllKnn.class")
          .noneMatch(
              name -> name.matches("(org/junit|org/openjdk/jmh|net/jqwik|allknn/testkit)/.*"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdout"})
  void aClosedPipeEndsQuietly(String output) throws Exception {
    Process process =
        allknn("graph", home + "/examples/cities.csv", "-k", "30", "-o", output).start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertThat(out.readLine()).isEqualTo("source,target,distance");
    }
    assertThat(Outcome.waitFor(process)).isZero();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .doesNotContain("pipe", "cannot");
  }

  @Test
  void aSignalStopsALongRunAndTheOldOutputStays() throws Exception {
    Path old = Files.writeString(folder.resolve("old.csv"), "old");
    Process process =
        allknn("graph", "many.npy", "-k", "1", "--algorithm", "bruteforce", "-o", "old.csv")
            .start();
    try (BufferedReader err = process.errorReader(UTF_8)) {
      assertThat(err.lines().filter(line -> line.contains("200000 points")).findFirst())
          .isPresent();
      process.toHandle().destroy();
      assertThat(Outcome.waitFor(process)).isEqualTo(143);
      assertThat(err.readLine()).isNull();
    }
    assertThat(old).hasContent("old");
  }

  @Test
  void aSmallHeapEndsWithAdvice() throws Exception {
    ProcessBuilder job = allknn("graph", "many.npy", "-k", "10");
    job.environment().put("JAVA_OPTS", "-Xmx29m");
    Outcome outcome = Outcome.ofProcess(job, folder);
    assertThat(outcome.status()).isIn(1, 2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("heap", "-Xmx").doesNotContain("\tat ");
  }

  private static ProcessBuilder allknn(String... arguments) {
    List<String> command = new ArrayList<>(List.of(folder.resolve("allknn").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().remove("JAVA_OPTS");
    return builder;
  }
}
