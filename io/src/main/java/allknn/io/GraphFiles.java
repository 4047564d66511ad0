package allknn.io;

import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.Metric;
import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.graphs.EdgeTableFormat;
import allknn.io.internal.graphs.EdgeTableParser;
import allknn.io.internal.graphs.IvecsFormat;
import allknn.io.internal.graphs.LabelIndex;
import allknn.io.internal.graphs.MatrixMarketFormat;
import allknn.io.internal.graphs.NpzFormat;
import allknn.io.internal.graphs.SparseMatrixArchive;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Encodings;
import allknn.io.internal.stream.FileNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads graph files. The same graph gives the same bytes on every JVM, and distances
 * read back to the same doubles.
 *
 * <pre>{@code
 * GraphFiles.write(graph, Path.of("graph.npz"));
 * }</pre>
 */
public final class GraphFiles {
  private GraphFiles() {}

  /**
   * Writes a graph in the format that {@link GraphFormat#of} finds in the file's name. A further
   * {@code .gz} compresses. The file is replaced by a rename, so a failure leaves the old one
   * whole.
   */
  public static void write(KnnGraph graph, Path file) throws IOException {
    write(graph.asSparse(), null, file);
  }

  /** Writes a graph whose rows may have any length, as {@link #write(KnnGraph, Path)} does. */
  public static void write(SparseGraph graph, Path file) throws IOException {
    write(graph, null, file);
  }

  /**
   * Writes a graph to a file, as {@link #write(KnnGraph, Path)} does.
   *
   * @param labels one for each point, or null. CSV has them in place of indices, and the other
   *     formats have no room for them.
   */
  public static void write(SparseGraph graph, @Nullable List<String> labels, Path file)
      throws IOException {
    GraphFormat format = GraphFormat.of(file);
    ByteOutput.replace(file, out -> write(graph, labels, format, out));
  }

  /**
   * Writes a graph to a stream, which needs no buffer, and is flushed and left open.
   *
   * @param labels one for each point, or null. CSV has them in place of indices, and the other
   *     formats have no room for them.
   */
  public static void write(
      SparseGraph graph, @Nullable List<String> labels, GraphFormat format, OutputStream out)
      throws IOException {
    if (labels != null && labels.size() != graph.size()) {
      throw Messages.invalid(
          "there are %,d labels for %,d points; give one for each", labels.size(), graph.size());
    }
    switch (format) {
      case CSV -> ByteOutput.toStream(out, text -> EdgeTableFormat.write(graph, labels, text));
      case NPZ -> NpzFormat.write(graph, out);
      case MTX -> ByteOutput.toStream(out, text -> MatrixMarketFormat.write(graph, text));
      case IVECS -> ByteOutput.toStream(out, bytes -> IvecsFormat.write(graph, bytes));
    }
    out.flush();
  }

  /**
   * Reads a graph of {@code size} points that names them by index, whichever tool wrote it. Each
   * row keeps the order of the file. The first bytes tell .npz and .mtx, the extension tells
   * .ivecs, and all else is read as a table of edges.
   *
   * @throws InvalidInputException if the content is no graph of so many points
   */
  public static SparseGraph read(Path file, int size) throws IOException {
    if (size < 1) {
      throw Messages.invalid("a graph cannot have %d points", size);
    }
    return read(file, size, null);
  }

  /**
   * Reads a graph of these points, as {@link #read(Path, int)} does. If they have labels, a table
   * of edges may use those.
   *
   * @param metric what the distances are in, by which points that share a label are told apart
   * @throws InvalidInputException if the content is no graph of these points
   */
  public static SparseGraph read(Path file, PointTable points, Metric metric) throws IOException {
    return read(
        file,
        points.points().size(),
        points
            .labels()
            .map(labels -> new LabelIndex(labels, points.points(), metric))
            .orElse(null));
  }

  private static SparseGraph read(Path file, int size, @Nullable LabelIndex labels)
      throws IOException {
    String extension = FileNames.extension(file);
    try (ByteInput packed = ByteInput.open(file)) {
      if (packed.startsWith("PK\3\4") || extension.equals("npz")) {
        return SparseMatrixArchive.read(file, size);
      }
      if (extension.equals("ivecs")) {
        return IvecsFormat.read(packed.unpacked(), size);
      }
      ByteInput text = Encodings.toUtf8(packed.unpacked(), null);
      return text.startsWith(MatrixMarketFormat.MAGIC) || extension.equals("mtx")
          ? MatrixMarketFormat.read(text, size)
          : EdgeTableParser.read(text, size, labels);
    } catch (InvalidInputException e) {
      throw Messages.in(file, e);
    }
  }
}
