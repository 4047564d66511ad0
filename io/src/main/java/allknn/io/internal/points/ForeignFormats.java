package allknn.io.internal.points;

import allknn.api.InvalidInputException;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Recognizes content that this module does not read, so that it is never parsed as a table. */
final class ForeignFormats {
  private static final int BYTES_TO_JUDGE = 512;

  private ForeignFormats() {}

  /** Returns the message that refuses a format by its signature, or null if none matches. */
  static @Nullable String refusal(Source source) throws IOException {
    if (source.startsWith("PK\3\4")) {
      return "this is a zip archive, as .xlsx and .npz are; save the points as .csv or .npy";
    }
    if (source.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      return "this is an old Office file; save the sheet as .csv";
    }
    if (source.startsWith("PAR1\u0015")) {
      return "this is Parquet; save the points as .csv or .npy, or use the Spark module";
    }
    return source.startsWith("\u0089HDF") ? "this is HDF5; save the points as .npy" : null;
  }

  static void requireText(Source source) throws IOException {
    if (!isText(source)) {
      throw new InvalidInputException(
          "this is no text, .npy or PLY; give --format fvecs if it is that, or save the points as"
              + " .csv or .npy");
    }
  }

  /** Counts control codes other than zero, since fixed-width exports pad their text with zeros. */
  static boolean isText(Source source) throws IOException {
    String head = source.head();
    int length = Math.min(head.length(), BYTES_TO_JUDGE);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      char c = head.charAt(i);
      controls += c > 0 && c < ' ' && "\t\n\r\f\u001b".indexOf(c) < 0 ? 1 : 0;
    }
    return controls <= length / 32 + 1 && !head.startsWith("\0\0", 2);
  }
}
