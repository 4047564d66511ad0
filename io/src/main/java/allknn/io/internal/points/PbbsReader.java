package allknn.io.internal.points;

import allknn.io.internal.Messages;
import allknn.io.internal.columns.Doubles;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.columns.TableBuilder;
import allknn.io.internal.stream.Input;
import allknn.io.internal.text.Records;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a word such as pbbs_sequencePoint3d and then coordinates, however lines divide them. */
public final class PbbsReader {
  private static final Pattern FIRST_WORD = Pattern.compile("pbbs_sequencePoint([1-9]\\d{0,4})d");

  private PbbsReader() {}

  public static ParsedPoints read(Input in, ReadSettings settings) throws IOException {
    Records words = new Records(in, Records.SPACES, '#', 1);
    if (!words.nextFilled()) {
      throw TableBuilder.noPoints();
    }
    Matcher first = FIRST_WORD.matcher(words.text(0));
    if (!first.matches()) {
      throw Messages.invalid(
          "the first word is %s, but PBBS points start with one such as pbbs_sequencePoint3d",
          Messages.quoted(words.text(0)));
    }
    int dimension = Integer.parseInt(first.group(1));
    Doubles values = new Doubles();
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
    return TableBuilder.ofMatrix(values.toArray(), dimension, settings);
  }

  private static void addNumbers(Records words, int from, Doubles values) {
    for (int word = from; word < words.size(); word++) {
      values.add(words.finite(word, '.'));
    }
  }
}
