package allknn.io.internal.graphs;

import allknn.io.internal.stream.Source;
import java.io.IOException;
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

  /** Returns the format of an extension, or null if no module on the class path has it. */
  public static @Nullable GraphCodec named(String extension) {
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
