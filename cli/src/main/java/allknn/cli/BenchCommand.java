package allknn.cli;

import allknn.api.InvalidInputException;
import allknn.cli.internal.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Unmatched;

/** Lists {@code bench} in the help. The checkout's launcher runs it from a jar of its own. */
@CommandLine.Command(description = "Cross-check and time algorithms (in a checkout only).")
final class BenchCommand implements Command {
  @Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    throw new InvalidInputException(
        "bench is not part of this jar; run ./allknn bench in a checkout of the sources");
  }
}
