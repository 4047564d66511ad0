package allknn.io.internal.stream;

import allknn.api.InvalidInputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** The JDK's gzip streams, set up for data files. */
final class Gzip {
  static final String SIGNATURE = "\u001f\u008b\u0008";

  private static final int BUFFER_BYTES = 1 << 16;

  private Gzip() {}

  /** Decompresses all the members of a stream, however slowly they arrive. */
  static InputStream decompress(InputStream in) throws IOException {
    InputStream members =
        new FilterInputStream(in) {
          @Override
          public int available() {
            // GZIPInputStream looks for a further member only if bytes are available.
            return 1;
          }
        };
    try {
      return new GZIPInputStream(members, BUFFER_BYTES);
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  /** Uses the fastest level, since digits pack little better at the default one. */
  static OutputStream compress(OutputStream out) throws IOException {
    return new GZIPOutputStream(out, BUFFER_BYTES) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }

  static InvalidInputException damaged(IOException cause) {
    return new InvalidInputException(
        "the compressed data is damaged or cut short; copy or make the file again", cause);
  }
}
