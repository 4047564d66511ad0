package allknn.cli;

import allknn.AllKnn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds plug-ins, which every command has. */
class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Add a jar's algorithms and parts. May be repeated.")
  List<Path> jars = new ArrayList<>();

  /** Returns a builder that knows the plug-ins. */
  AllKnn.Builder builder() {
    AllKnn.Builder builder = AllKnn.builder();
    for (Path jar : jars) {
      builder.pluginJar(jar);
    }
    return builder;
  }
}
