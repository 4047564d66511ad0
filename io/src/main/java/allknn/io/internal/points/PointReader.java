package allknn.io.internal.points;

import allknn.api.InvalidInputException;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.stream.Source;
import java.io.IOException;

/**
 * One format of points. A format of this module is listed in {@link PointReaders}. A format of
 * another module is a public class that is named in that module's {@code
 * META-INF/services/allknn.io.internal.points.PointReader}.
 *
 * <p>An implementation is stateless. It is created and asked about files of other formats too, so
 * only {@link #read} may load a large library.
 */
public interface PointReader {
  /** Returns the name of the format's {@code PointFormat} constant, in lower case. */
  String name();

  /** Returns whether the extension or the start of a source shows this format. Reads nothing. */
  boolean recognizes(Source source) throws IOException;

  /**
   * Reads the points. {@link ColumnChoice} applies the settings to named columns, and {@link
   * PointCollector} makes the result of rows or of a matrix.
   *
   * @throws InvalidInputException if the content is not a set of points, or passes a limit
   */
  ParsedPoints read(Source source, ReadSettings settings) throws IOException;
}
