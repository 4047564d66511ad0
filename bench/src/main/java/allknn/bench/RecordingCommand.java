package allknn.bench;

import allknn.bench.internal.rows.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand that leaves a folder with a report in it. */
abstract class RecordingCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      order = 20,
      description = "Folder for rows, plots and the report. Default: a new one in allknn-results.")
  @Nullable Path output;

  ResultsFolder results() throws IOException {
    return ResultsFolder.open(output, spec().name(), out(), err());
  }

  Provenance provenance() throws InterruptedException {
    return new Provenance(spec().root().commandLine().getParseResult().originalArgs());
  }
}
