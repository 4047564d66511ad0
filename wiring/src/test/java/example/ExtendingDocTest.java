package example;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.AllKnn;
import allknn.api.RunStats;
import allknn.testkit.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps docs/extending.md true to the classes of this package. */
class ExtendingDocTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  @Test
  void theGuidesJavaIsThisPackagesCode() throws IOException {
    List<String> sources = new ArrayList<>();
    for (String name :
        List.of("CentroidBall", "ExamplePlugin", "CentroidBallTest", "AuditedBall")) {
      sources.add(read(Path.of("src/test/java/example", name + ".java")));
    }

    assertThat(JAVA_BLOCK.matcher(read(Path.of("../docs/extending.md"))).results())
        .map(block -> block.group(1))
        .containsExactlyElementsOf(sources);
  }

  @Test
  void aPartsOwnPeakReachesTheStatistics() {
    AllKnn knn =
        AllKnn.builder().plugin(new ExamplePlugin()).algorithm("ma-li").ball("audited").build();
    RunStats stats = knn.run(Family.UNIFORM.generate(300, 2, 1), 3).stats();

    assertThat(stats.counter("worstRatioPerMille")).isBetween(1001L, 1500L);
  }

  private static String read(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
