package allknn.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LicenceNoticesIT {
  private static final String FOLDER = "META-INF/third-party/";
  private static final Pattern LIBRARY =
      Pattern.compile("META-INF/maven/(?!allknn/)(.+)/(.+)/pom\\.properties");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../cli/target/allknn.jar",
        "../bench/target/allknn-bench.jar",
        "../spark/target/allknn-spark.jar"
      })
  void aJarThatBundlesLibrariesNamesThemAndHoldsTheirLicences(String path) throws IOException {
    try (ZipFile jar = new ZipFile(path)) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .contains(FOLDER + "NOTICES.txt")
          .anyMatch(name -> name.matches(FOLDER + "guava-.*/LICENSE"));

      String notices =
          new String(
              jar.getInputStream(jar.getEntry(FOLDER + "NOTICES.txt")).readAllBytes(), UTF_8);
      assertThat(notices).contains("com.google.guava:guava:", "info.picocli:picocli:");
      for (String name : names) {
        Matcher library = LIBRARY.matcher(name);
        if (library.matches()) {
          assertThat(notices).contains(library.group(1) + ":" + library.group(2) + ":");
        }
      }
    }
  }
}
