package allknn.bench.internal.driver;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** The protocol's files: little-endian int32 values, then float64 values, and no header. */
public final class RawArrays {
  private static final int CHUNK = 1 << 13;

  private RawArrays() {}

  public static void write(Path file, int[] ints, double[] doubles) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      write(out, ints, doubles);
    }
  }

  private static void write(OutputStream out, int[] ints, double[] doubles) throws IOException {
    byte[] chunk = new byte[CHUNK * Double.BYTES];
    for (int done = 0, count; done < ints.length; done += count) {
      count = Math.min(CHUNK, ints.length - done);
      view(chunk).asIntBuffer().put(ints, done, count);
      out.write(chunk, 0, count * Integer.BYTES);
    }
    for (int done = 0, count; done < doubles.length; done += count) {
      count = Math.min(CHUNK, doubles.length - done);
      view(chunk).asDoubleBuffer().put(doubles, done, count);
      out.write(chunk, 0, count * Double.BYTES);
    }
  }

  /** Returns the checksum of what {@link #write} would write. */
  public static String checksum(int[] ints, double[] doubles) throws IOException {
    CRC32C sum = new CRC32C();
    write(new CheckedOutputStream(OutputStream.nullOutputStream(), sum), ints, doubles);
    return Long.toHexString(sum.getValue());
  }

  /** Fills both arrays. */
  public static void read(Path file, int[] ints, double[] doubles) throws IOException {
    byte[] chunk = new byte[CHUNK * Double.BYTES];
    try (InputStream in = new FileInputStream(file.toFile())) {
      for (int done = 0, count; done < ints.length; done += count) {
        count = Math.min(CHUNK, ints.length - done);
        fill(chunk, count * Integer.BYTES, in).asIntBuffer().get(ints, done, count);
      }
      for (int done = 0, count; done < doubles.length; done += count) {
        count = Math.min(CHUNK, doubles.length - done);
        fill(chunk, count * Double.BYTES, in).asDoubleBuffer().get(doubles, done, count);
      }
    }
  }

  private static ByteBuffer fill(byte[] chunk, int bytes, InputStream in) throws IOException {
    if (in.readNBytes(chunk, 0, bytes) < bytes) {
      throw new EOFException("the file is cut short");
    }
    return view(chunk);
  }

  private static ByteBuffer view(byte[] chunk) {
    return ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
  }
}
