package allknn.bench.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class JvmFlagsTest {
  private static final List<String> LAUNCHER =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "-XX:+UseParallelGC",
          "-XX:NewRatio=7",
          "-XX:+UseTransparentHugePages",
          "-Xms8g",
          "-XX:SharedArchiveFile=a.jsa",
          "-agentlib:jdwp=server=y");

  @Test
  void aChildRunsAsTheLauncherSetThisJvmUp() {
    assertThat(JvmFlags.of(LAUNCHER, List.of("-XX:UseAVX=2"), true))
        .containsExactly(
            "-XX:+UseParallelGC",
            "-XX:NewRatio=7",
            "-XX:+UseTransparentHugePages",
            "-Xms8g",
            "--add-modules=jdk.incubator.vector",
            "-XX:UseAVX=2");
  }

  @Test
  void aRivalsCollectorAndHeapReplaceTheLaunchers() {
    assertThat(JvmFlags.of(LAUNCHER, List.of("-XX:+UseG1GC", "-Xmx2g"), false))
        .containsExactly("-XX:+UseTransparentHugePages", "-XX:+UseG1GC", "-Xmx2g");
  }
}
