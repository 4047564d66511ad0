package allknn.io.internal.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import allknn.io.internal.Messages;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.Source;
import allknn.io.internal.table.TableParser;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table whose first three numeric columns are the coordinates. It may start with a count of its
 * points, which chemists follow with a title.
 */
final class XyzFormat implements PointReader {
  @Override
  public String name() {
    return "xyz";
  }

  @Override
  public boolean recognizes(Source source) throws IOException {
    return source.hasExtension("xyz") && ForeignFormats.isText(source);
  }

  @Override
  public ParsedPoints read(Source source, ReadSettings settings) throws IOException {
    ByteInput in = source.text();
    Matcher count =
        // A count, and then either a title and an atom, or a row of at least three cells.
        Pattern.compile(
                "\\s*(\\d{1,9})[ \t]*\\R(?=[^\r\n]*\\R *[A-Z][a-z]? |[ \t]*(\\S+[ \t]+){2})")
            .matcher(new String(in.peek(1024), ISO_8859_1));
    if (settings.skippedLines() > 0 || !count.lookingAt()) {
      return TableParser.read(in, settings, settings.skippedLines(), 3);
    }
    boolean hasTitle = count.group(2) == null;
    ParsedPoints table = TableParser.read(in, settings, hasTitle ? 2 : 1, 3);
    if (table.points().size() != Integer.parseInt(count.group(1))) {
      throw Messages.invalid(
          "line 1 announces %s points, but %d follow; the file is cut short or the count is wrong",
          count.group(1), table.points().size());
    }
    return table;
  }
}
