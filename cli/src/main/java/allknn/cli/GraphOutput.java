package allknn.cli;

import allknn.api.SparseGraph;
import allknn.cli.internal.options.FileArguments;
import allknn.cli.internal.terminal.Terminal;
import allknn.io.GraphFiles;
import allknn.io.GraphFormat;
import allknn.io.internal.AtomicFile;
import allknn.io.internal.Pipes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph to a file, or as CSV to standard output. It stands in for two lambdas, since a
 * JVM's first lambda would delay every run.
 */
record GraphOutput(SparseGraph graph, @Nullable List<String> labels, Path file)
    implements AtomicFile.Content, Pipes.FileWrite {

  void write(Terminal terminal) throws IOException {
    if (FileArguments.isStandard(file)) {
      terminal.print(this);
    } else {
      Pipes.untilClosed(file, this);
    }
  }

  @Override
  public void writeTo(OutputStream standardOutput) throws IOException {
    GraphFiles.write(graph, labels, GraphFormat.CSV, standardOutput);
  }

  @Override
  public void run() throws IOException {
    GraphFiles.write(graph, labels, file);
  }
}
