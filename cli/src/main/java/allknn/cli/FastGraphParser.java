package allknn.cli;

import allknn.api.Metric;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual forms of {@code allknn graph} without picocli, which takes longer to start than a
 * small job takes to run. Any other option or spelling, and every mistake, is left to picocli.
 */
final class FastGraphParser {
  private FastGraphParser() {}

  /** Returns the command just as picocli would fill it in, or null if picocli is needed. */
  static @Nullable GraphCommand parse(String... arguments) {
    if (arguments.length == 0 || !arguments[0].equals("graph")) {
      return null;
    }
    GraphCommand command = new GraphCommand();
    Set<String> seen = new HashSet<>();
    int next = 1;
    while (next < arguments.length) {
      String name = isValue(arguments[next]) ? "INPUT" : arguments[next++];
      if (name.equals("--output")) {
        name = "-o";
      }
      if (!seen.add(name)) {
        return null;
      }
      if (name.equals("--include-self")) {
        command.includeSelf = true;
      } else if (next == arguments.length || !set(command, name, arguments[next++])) {
        return null;
      }
    }
    return seen.contains("INPUT") && seen.contains("-k") ? command : null;
  }

  private static boolean set(GraphCommand command, String name, String value) {
    try {
      switch (name) {
        case "INPUT" -> command.input.file = Path.of(value);
        case "-k" -> command.wanted.k = Integer.parseInt(value);
        case "-o" -> command.output = Path.of(value);
        case "--stats" -> command.stats = Path.of(value);
        case "--threads" -> command.search.threads = Integer.parseInt(value);
        case "--id-column" -> command.input.idColumn = value;
        case "--metric" -> command.input.metric = Metric.valueOf(value.toUpperCase(Locale.ROOT));
        default -> {
          return false;
        }
      }
    } catch (IllegalArgumentException badValue) {
      return false;
    }
    return isValue(value);
  }

  private static boolean isValue(String word) {
    return !word.startsWith("-") || word.equals("-");
  }
}
