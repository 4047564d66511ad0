package allknn.cli;

import allknn.cli.internal.terminal.Terminal;
import java.io.IOException;

/** A subcommand, with its options filled in. */
interface Command {
  /** Does the work and returns the exit status. */
  int run(Terminal terminal) throws IOException;
}
