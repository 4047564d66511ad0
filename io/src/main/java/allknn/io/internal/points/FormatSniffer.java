package allknn.io.internal.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import allknn.io.PointFormat;
import allknn.io.internal.Messages;
import allknn.io.internal.numpy.NpyHeader;
import allknn.io.internal.stream.ByteInput;
import java.io.IOException;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Tells the format of points from their first bytes, and else from a file's extension. */
public final class FormatSniffer {
  private static final int BYTES_TO_JUDGE = 512;

  private FormatSniffer() {}

  /** Returns the format if it is one without text, and null otherwise. */
  public static @Nullable PointFormat binary(ByteInput in, String extension) throws IOException {
    if (in.startsWith(NpyHeader.MAGIC) || extension.equals("npy")) {
      return PointFormat.NPY;
    }
    if (extension.equals("fvecs")) {
      return PointFormat.FVECS;
    }
    refuse(in, "PK\3\4", "a zip archive, as .xlsx and .npz are; save the points as .csv or .npy");
    refuse(in, "\u00d0\u00cf\u0011\u00e0", "an old Office file; save the sheet as .csv");
    refuse(in, "PAR1\u0015", "Parquet; save the points as .csv or .npy, or use the Spark module");
    refuse(in, "\u0089HDF", "HDF5; save the points as .npy");
    return null;
  }

  /** Returns the format of text that has been brought to UTF-8. */
  public static PointFormat text(ByteInput in, String extension) throws IOException {
    String head = new String(in.peek(ByteInput.BLOCK), ISO_8859_1);
    String first = firstLine(head);
    if (extension.equals("ply") || (first.equals("ply") && head.contains("format "))) {
      return PointFormat.PLY;
    }
    if (extension.equals("pbbs") || first.startsWith("pbbs_")) {
      return PointFormat.PBBS;
    }
    if (extension.equals("arff") || first.regionMatches(true, 0, "@relation", 0, 9)) {
      return PointFormat.ARFF;
    }
    if (isBinary(head)) {
      throw Messages.invalid(
          "this is no text, .npy or PLY; give --format fvecs if it is that, or save the points as"
              + " .csv or .npy");
    }
    return extension.equals("xyz") ? PointFormat.XYZ : PointFormat.CSV;
  }

  private static void refuse(ByteInput in, String magic, String what) throws IOException {
    if (in.startsWith(magic)) {
      throw Messages.invalid("this is %s", what);
    }
  }

  /** Returns the first line that is neither blank nor a comment of ARFF. */
  private static String firstLine(String head) {
    StringTokenizer lines = new StringTokenizer(head, "\r\n");
    while (lines.hasMoreTokens()) {
      String line = lines.nextToken().strip();
      if (!line.isEmpty() && !line.startsWith("%")) {
        return line;
      }
    }
    return "";
  }

  /** Fixed-width exports pad text with zeros, so only the other control codes count much. */
  private static boolean isBinary(String head) {
    int length = Math.min(head.length(), BYTES_TO_JUDGE);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      char c = head.charAt(i);
      controls += c > 0 && c < ' ' && "\t\n\r\f\u001b".indexOf(c) < 0 ? 1 : 0;
    }
    return controls > length / 32 + 1 || head.startsWith("\0\0", 2);
  }
}
