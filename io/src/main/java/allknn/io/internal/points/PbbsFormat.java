package allknn.io.internal.points;

import allknn.io.internal.Messages;
import allknn.io.internal.columns.DoubleChunks;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.text.CellScanner;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a word such as pbbs_sequencePoint3d and then coordinates, however lines divide them. */
public final class PbbsFormat {
  private static final Pattern FIRST_WORD = Pattern.compile("pbbs_sequencePoint([1-9]\\d{0,4})d");

  private PbbsFormat() {}

  public static ParsedPoints read(ByteInput in, ReadSettings settings) throws IOException {
    CellScanner words = new CellScanner(in, CellScanner.SPACES, '#', 1);
    if (!words.nextFilled()) {
      throw PointCollector.noPoints();
    }
    Matcher first = FIRST_WORD.matcher(words.text(0));
    if (!first.matches()) {
      throw Messages.invalid(
          "the first word is %s, but PBBS points start with one such as pbbs_sequencePoint3d",
          Messages.quoted(words.text(0)));
    }
    int dimension = Integer.parseInt(first.group(1));
    DoubleChunks values = new DoubleChunks();
    addNumbers(words, 1, values);
    while (words.nextFilled()) {
      addNumbers(words, 0, values);
    }
    if (values.size() % dimension != 0) {
      throw Messages.invalid(
          "the last point has %d of its %d coordinates; the file is cut short, or a number is"
              + " missing",
          values.size() % dimension, dimension);
    }
    return PointCollector.ofMatrix(values.toArray(), dimension, settings);
  }

  private static void addNumbers(CellScanner words, int from, DoubleChunks values) {
    for (int word = from; word < words.size(); word++) {
      values.add(words.finite(word, '.'));
    }
  }
}
