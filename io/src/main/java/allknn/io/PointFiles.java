package allknn.io;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.api.internal.Uncopied;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.numpy.NpyArray;
import allknn.io.internal.numpy.NpyHeader;
import allknn.io.internal.points.ArffFormat;
import allknn.io.internal.points.FormatSniffer;
import allknn.io.internal.points.FvecsFormat;
import allknn.io.internal.points.PbbsFormat;
import allknn.io.internal.points.PlyFormat;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Encodings;
import allknn.io.internal.stream.FileNames;
import allknn.io.internal.table.TableParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.DoubleBuffer;
import java.nio.file.Path;

/**
 * Reads and writes files of points.
 *
 * <pre>{@code
 * PointTable cities = PointFiles.read(file, ReadOptions.defaults().withIdColumn("name"));
 * PointSet points = cities.points();
 * }</pre>
 */
public final class PointFiles {
  private PointFiles() {}

  /**
   * Reads a file in any {@link PointFormat}, which its first bytes or else its extension tell.
   *
   * @throws InvalidInputException if the content is not a set of points, or passes a limit
   */
  public static PointTable read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a file as the options say.
   *
   * @throws InvalidInputException if the content is not a set of points, or passes a limit
   */
  public static PointTable read(Path file, ReadOptions options) throws IOException {
    try (ByteInput in = ByteInput.open(file)) {
      return read(in, FileNames.extension(file), options);
    } catch (InvalidInputException e) {
      throw Messages.in(file, e);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open. XYZ and fvecs, which only an extension tells,
   * need {@link ReadOptions#withFormat}.
   *
   * @throws InvalidInputException if the content is not a set of points, or passes a limit
   */
  public static PointTable read(InputStream in, ReadOptions options) throws IOException {
    return read(new ByteInput(in, ByteInput.UNKNOWN), "", options);
  }

  private static PointTable read(ByteInput packed, String extension, ReadOptions options)
      throws IOException {
    ByteInput in = packed.unpacked();
    PointFormat format =
        options.format() != null ? options.format() : FormatSniffer.binary(in, extension);
    if (format != PointFormat.NPY && format != PointFormat.FVECS) {
      in = Encodings.toUtf8(in, in.startsWith("ply") ? null : options.encoding());
    }
    ReadSettings settings = options.settings();
    return new PointTable(
        switch (format != null ? format : FormatSniffer.text(in, extension)) {
          case CSV -> TableParser.read(in, settings);
          case NPY -> new NpyArray(in).points(settings);
          case PLY -> PlyFormat.read(in, settings);
          case XYZ -> TableParser.readXyz(in, settings);
          case ARFF -> ArffFormat.read(in, settings);
          case FVECS -> FvecsFormat.read(in, settings);
          case PBBS -> PbbsFormat.read(in, settings);
        });
  }

  /**
   * Writes points so that they read back to the same bits: as a float64 array if the name ends in
   * {@code .npy}, and as a table without a header if it ends in {@code .csv} or has no extension. A
   * further {@code .gz} compresses. A failure leaves the old file whole.
   *
   * @throws InvalidInputException if the extension is another
   */
  public static void write(PointSet points, Path file) throws IOException {
    double[] values = Uncopied.ACCESS.coordinates(points);
    int dimension = points.dimension();
    switch (FileNames.extension(file)) {
      case "npy" ->
          ByteOutput.toFile(
              file,
              out -> {
                out.bytes(NpyHeader.bytes("<f8", points.size(), dimension));
                out.binary(DoubleBuffer.wrap(values));
              });
      case "csv", "" ->
          ByteOutput.toFile(
              file,
              out -> {
                for (int i = 0; i < values.length; i++) {
                  out.number(values[i]);
                  out.character((i + 1) % dimension == 0 ? '\n' : ',');
                }
              });
      default -> throw Messages.invalid("%s: points are written as .npy or .csv", file);
    }
  }
}
