package allknn.bench;

import allknn.api.InvalidInputException;
import allknn.bench.internal.data.DataSet;
import allknn.bench.internal.data.Sizes;
import allknn.bench.internal.rival.RivalCatalog;
import allknn.io.PointFiles;
import allknn.io.internal.Pipes;
import allknn.support.internal.messages.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Writes the points of a seeded family, or a seeded sample of a file.",
    sortOptions = false,
    footer = "%nExample:  allknn bench generate plummer -n 1M -d 3 --seed 7 -o plummer.npy")
final class GenerateCommand extends Subcommand {
  @Parameters(
      paramLabel = "FAMILY",
      completionCandidates = FamilyNames.class,
      description = "A file, or one of ${COMPLETION-CANDIDATES}.")
  String family = "";

  @Option(
      names = "-n",
      paramLabel = "N",
      order = 1,
      description = "The number of points, as in 200k. Default: 100k.")
  @Nullable String size;

  @Option(names = "-d", paramLabel = "D", order = 2, description = "The dimension. Default: 3.")
  @Nullable String dimension;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 3,
      required = true,
      description = "A .npy or .csv file.")
  Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (!plugins.isEmpty()) {
      new RivalCatalog(plugins, Map.of()); // Only checks the plug-ins.
    }
    DataSet set = dataSets(List.of(family), 100_000, 3).get(0);
    if (set.isFile() && Files.exists(output) && Files.isSameFile(Path.of(family), output)) {
      throw new InvalidInputException(output + " is the input; name another file with -o");
    }
    int n = size == null ? set.size() : Sizes.count(size);
    int d = dimension == null ? set.dimension() : Sizes.count(dimension);
    Pipes.untilClosed(output, () -> PointFiles.write(set.resized(n, d).points(), output));
    return Failures.SUCCESS;
  }
}
