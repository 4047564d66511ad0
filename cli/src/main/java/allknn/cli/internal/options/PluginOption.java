package allknn.cli.internal.options;

import allknn.AllKnn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds plug-ins, which every command has. */
public class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Add a jar's algorithms and parts. May be repeated.")
  public List<Path> jars = new ArrayList<>();

  /** Returns a builder that knows the plug-ins. */
  public AllKnn.Builder builder() {
    AllKnn.Builder builder = AllKnn.builder();
    for (Path jar : jars) {
      builder.pluginJar(jar);
    }
    return builder;
  }
}
