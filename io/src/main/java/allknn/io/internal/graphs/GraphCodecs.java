package allknn.io.internal.graphs;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.FileNames;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * The registry of graph formats. Those of other modules are looked for only when none of this
 * module fits, because searching the class path takes longer than a small file does.
 */
public final class GraphCodecs {
  private GraphCodecs() {}

  /** Returns the format that recognizes a source. Whatever none recognizes is a table of edges. */
  public static GraphCodec detect(Source source) throws IOException {
    GraphCodec codec = first(builtIn(), source);
    if (codec == null) {
      codec = first(added(), source);
    }
    return codec == null ? new EdgeTableFormat() : codec;
  }

  /**
   * Returns the format to write a file in. A name without an extension means CSV.
   *
   * @throws InvalidInputException if the extension is not a format's
   */
  public static GraphCodec forFile(Path file) {
    String extension = FileNames.extension(file);
    if (extension.equals("npz") && FileNames.isGzip(file)) {
      throw new InvalidInputException(file + ": scipy opens no .npz.gz; leave out the .gz");
    }
    GraphCodec codec = named(extension.isEmpty() ? "csv" : extension);
    if (codec == null) {
      throw unknown(file);
    }
    return codec;
  }

  /** Returns the error for a file whose extension is not a format's. */
  public static InvalidInputException unknown(Path file) {
    return Messages.invalid(
        "%s: .%s is not a graph format; use .csv, .npz, .mtx or .ivecs",
        file, FileNames.extension(file));
  }

  /** Returns the format of an extension, or null if no module on the class path has it. */
  static @Nullable GraphCodec named(String extension) {
    GraphCodec codec = first(builtIn(), extension);
    return codec == null ? first(added(), extension) : codec;
  }

  private static List<GraphCodec> builtIn() {
    return List.of(
        new NpzFormat(), new IvecsFormat(), new MatrixMarketFormat(), new EdgeTableFormat());
  }

  private static Iterable<GraphCodec> added() {
    return ServiceLoader.load(GraphCodec.class, GraphCodec.class.getClassLoader());
  }

  private static @Nullable GraphCodec first(Iterable<GraphCodec> codecs, Source source)
      throws IOException {
    for (GraphCodec codec : codecs) {
      if (codec.recognizes(source)) {
        return codec;
      }
    }
    return null;
  }

  private static @Nullable GraphCodec first(Iterable<GraphCodec> codecs, String extension) {
    for (GraphCodec codec : codecs) {
      if (codec.name().equals(extension)) {
        return codec;
      }
    }
    return null;
  }
}
