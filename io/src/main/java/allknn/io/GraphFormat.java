package allknn.io;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.FileNames;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats of graph files. */
public enum GraphFormat {
  /** Lines of {@code source,target,distance}, with 0-based indices or labels. */
  CSV,

  /** A compressed sparse row matrix that {@code scipy.sparse.load_npz} opens. */
  NPZ,

  /** A Matrix Market coordinate matrix, with 1-based indices. */
  MTX,

  /** For each point, a little-endian int32 count and that many indices. It has no distances. */
  IVECS;

  /**
   * Returns the format that a file's extension names, in any letter case and apart from a final
   * {@code .gz}. A name without an extension, such as /dev/stdout, means CSV.
   *
   * @throws InvalidInputException if the extension is not a format's
   */
  public static GraphFormat of(Path file) {
    GraphFormat format = find(file);
    if (format == null) {
      throw unknown(file);
    }
    return format;
  }

  /** Returns the format that a file's extension names, or null if it is none of these. */
  static @Nullable GraphFormat find(Path file) {
    return switch (FileNames.extension(file)) {
      case "csv", "" -> CSV;
      case "npz" -> {
        if (FileNames.isGzip(file)) {
          throw new InvalidInputException(file + ": scipy opens no .npz.gz; leave out the .gz");
        }
        yield NPZ;
      }
      case "mtx" -> MTX;
      case "ivecs" -> IVECS;
      default -> null;
    };
  }

  static InvalidInputException unknown(Path file) {
    return Messages.invalid(
        "%s: .%s is not a graph format; use .csv, .npz, .mtx or .ivecs",
        file, FileNames.extension(file));
  }

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
