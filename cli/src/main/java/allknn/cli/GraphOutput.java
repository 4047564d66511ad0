package allknn.cli;

import allknn.cli.internal.options.FileArguments;
import allknn.cli.internal.terminal.Terminal;
import allknn.io.internal.AtomicFile;
import allknn.io.internal.Pipes;
import allknn.io.internal.graphs.GraphContent;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a graph to a file, or as CSV to standard output. It stands in for two lambdas, since a
 * JVM's first lambda would delay every run.
 */
record GraphOutput(GraphContent content, Path file) implements AtomicFile.Content, Pipes.FileWrite {

  void write(Terminal terminal) throws IOException {
    if (FileArguments.isStandard(file)) {
      terminal.print(this);
    } else {
      Pipes.untilClosed(file, this);
    }
  }

  @Override
  public void writeTo(OutputStream standardOutput) throws IOException {
    content.writeTo(standardOutput, "csv");
  }

  @Override
  public void run() throws IOException {
    content.writeTo(file);
  }
}
