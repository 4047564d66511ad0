package allknn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import allknn.api.InvalidInputException;
import allknn.testkit.Family;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir static Path folder;
  private static Path pluginJar;

  @BeforeAll
  static void compileAPlugin() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Outside.java"),
            """
            public class Outside extends allknn.AllKnnPlugin {
              protected void configure() {
                bindAlgorithm("outside").to(allknn.bruteforce.BruteForce.class);
              }
            }
            """);
    runTool("javac", "-proc:none", "-cp", CLASS_PATH, "-d", folder + "/classes", source.toString());
    pluginJar = jarListing("Outside");
  }

  @Test
  void aJarAddsItsNamesHoweverOftenItIsGiven() {
    AllKnn allKnn =
        AllKnn.builder().pluginJar(pluginJar).pluginJar(pluginJar).algorithm("outside").build();

    assertThat(allKnn.catalog().algorithms()).extracting(Catalog.Entry::name).endsWith("outside");
    assertThat(allKnn.run(Family.UNIFORM.generate(5, 2, 0), 1).stats().algorithm())
        .isEqualTo("outside");
  }

  @Test
  void aFileThatIsNoPluginIsRefusedWithTheCause() throws IOException {
    Path unlisted = folder.resolve("unlisted.jar");
    runTool("jar", "cf", unlisted.toString(), "-C", folder + "/classes", "Outside.class");

    assertRefused(folder.resolve("absent.jar"), "absent.jar: there is no such file");
    assertRefused(folder.resolve("Outside.java"), "not a readable jar");
    assertRefused(unlisted, "META-INF/services/allknn.AllKnnPlugin");
    assertRefused(jarListing("Misspelt"), "Misspelt not found");
  }

  @Test
  void aPluginOnTheClassPathIsFoundAndNoClassIsGenerated() throws Exception {
    try (RecordingLoader loader = new RecordingLoader()) {
      Object allKnn = loader.createAllKnn();
      Object catalog = allKnn.getClass().getMethod("catalog").invoke(allKnn);

      assertThat(catalog.getClass().getMethod("algorithms").invoke(catalog))
          .asString()
          .endsWith("outside]");
      assertThat(loader.loaded)
          .contains("com.google.inject.Guice")
          .noneMatch(name -> name.contains("ClassDefiner") || name.contains("FastClass"));
    }
  }

  @Test
  void theDefaultStartsWithoutGuice() throws Exception {
    try (RecordingLoader loader = new RecordingLoader()) {
      loader.createAllKnn();

      assertThat(loader.loaded)
          .contains("allknn.api.KnnRunner")
          .noneMatch(name -> name.startsWith("com.google.inject.internal."));
    }
  }

  private static void assertRefused(Path jar, String cause) {
    assertThatThrownBy(() -> AllKnn.builder().pluginJar(jar).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static Path jarListing(String className) throws IOException {
    Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Files.writeString(services.resolve("allknn.AllKnnPlugin"), className);
    Path jar = folder.resolve(className + " plug-in.jar");
    runTool("jar", "cf", jar.toString(), "-C", folder + "/classes", ".");
    return jar;
  }

  private static void runTool(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** Loads allknn afresh, with the plug-in on its class path. */
  private static final class RecordingLoader extends URLClassLoader {
    final Set<String> loaded = ConcurrentHashMap.newKeySet();

    RecordingLoader() throws IOException {
      super(urls(), ClassLoader.getPlatformClassLoader());
    }

    Object createAllKnn() throws ReflectiveOperationException {
      return loadClass(AllKnn.class.getName()).getMethod("create").invoke(null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      loaded.add(name);
      return super.findClass(name);
    }

    private static URL[] urls() throws IOException {
      List<URL> urls = new ArrayList<>(List.of(pluginJar.toUri().toURL()));
      for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
        urls.add(Path.of(entry).toUri().toURL());
      }
      return urls.toArray(URL[]::new);
    }
  }
}
