package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginOptionTest {
  private static final String POINTS = "0.5\n2\n7\n";
  private static final String SOURCE =
      """
      import allknn.api.*;

      public class Outsider extends allknn.AllKnnPlugin {
        record Search(String description) implements KnnAlgorithm {
          public NeighborTable search(PointSet points, int k, Run run) {
            if (description.equals("throws")) {
              throw new ArithmeticException("no luck");
            }
            if (description.equals("greedy")) {
              throw new OutOfMemoryError();
            }
            return new allknn.tuned.Blocked().search(points, k, run);
          }
        }

        protected void configure() {
          bindAlgorithm("mine").toInstance(new Search("from outside"));
          bindAlgorithm("broken").toInstance(new Search("throws"));
          bindAlgorithm("greedy").toInstance(new Search("greedy"));
        }
      }
      """;

  @TempDir static Path folder;
  private static Path jar;

  @BeforeAll
  static void buildThePlugin() throws IOException {
    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("allknn.AllKnnPlugin"), "Outsider\n", UTF_8);
    Path source = Files.writeString(folder.resolve("Outsider.java"), SOURCE);
    jar = folder.resolve("outsider.jar");
    tool("javac", "-proc:none", "-d", classes.toString(), source.toString());
    tool("jar", "-cf", jar.toString(), "-C", classes.toString(), ".");
  }

  @Test
  void aPluginWorksInEveryCommand() {
    assertThat(Outcome.of("list", "--plugin", jar).out())
        .containsPattern("mine +from outside")
        .contains("kdtree", "--ball");
    Path graph = folder.resolve("graph.csv");
    assertThat(using("mine", "graph", "-o", graph, "--stats", "-").out())
        .contains("\"algorithm\": \"mine\"");
    assertThat(using("mine", "verify", graph).err()).contains("checking against mine");
    assertThat(using("mine", "plot").out()).contains("<circle");
  }

  @Test
  void aPluginThatThrowsIsNamedAndTheOldOutputStays() throws IOException {
    Path graph = Files.writeString(folder.resolve("old.csv"), "old");
    Outcome outcome = using("broken", "graph", "-o", graph);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err())
        .contains("a plug-in threw", "no luck", "Outsider.java:7")
        .doesNotContain("\tat ");
    assertThat(graph).hasContent("old");
  }

  @Test
  void aHeapThatRunsOutNamesTheWayToRaiseIt() {
    Outcome outcome = using("greedy", "graph");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("out of memory", "JAVA_OPTS=-Xmx");
  }

  private static Outcome using(String algorithm, String command, Object... more) {
    Object[] first = {command, "-", "-k", 1, "--plugin", jar, "--algorithm", algorithm};
    return Outcome.piping(POINTS, ObjectArrays.concat(first, more, Object.class));
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
