package allknn.io.internal.points;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * The registry of point formats. Those of other modules are looked for only when none of this
 * module recognizes a source, because searching the class path takes longer than a small file does.
 */
public final class PointReaders {
  private PointReaders() {}

  /**
   * Returns the format that recognizes a source. Text that none recognizes is a table.
   *
   * @throws InvalidInputException if the source is in a format that no reader is there for
   */
  public static PointReader detect(Source source) throws IOException {
    PointReader reader = first(binary(), source);
    if (reader != null) {
      return reader;
    }
    String refusal = ForeignFormats.refusal(source);
    if (refusal == null) {
      reader = first(text(), source);
    }
    if (reader == null) {
      reader = first(added(), source);
    }
    if (reader != null) {
      return reader;
    }
    if (refusal != null) {
      throw new InvalidInputException(refusal);
    }
    ForeignFormats.requireText(source);
    return new TableFormat();
  }

  /**
   * Returns the format of a name.
   *
   * @throws InvalidInputException if no module on the class path has it
   */
  public static PointReader named(String name) {
    for (Iterable<PointReader> readers : List.of(binary(), text(), added())) {
      for (PointReader reader : readers) {
        if (reader.name().equals(name)) {
          return reader;
        }
      }
    }
    throw Messages.invalid("no module on the class path reads the format %s", name);
  }

  private static List<PointReader> binary() {
    return List.of(new NpyFormat(), new FvecsFormat());
  }

  /** The table comes last, so that another format's first line wins over a name such as a.txt. */
  private static List<PointReader> text() {
    return List.of(
        new PlyFormat(), new PbbsFormat(), new ArffFormat(), new XyzFormat(), new TableFormat());
  }

  private static Iterable<PointReader> added() {
    return ServiceLoader.load(PointReader.class, PointReader.class.getClassLoader());
  }

  private static @Nullable PointReader first(Iterable<PointReader> readers, Source source)
      throws IOException {
    for (PointReader reader : readers) {
      if (reader.recognizes(source)) {
        return reader;
      }
    }
    return null;
  }
}
