package allknn.io.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.io.internal.AtomicFile;
import allknn.io.internal.number.Digits;
import allknn.io.internal.number.ShortestDecimal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Buffers text and little-endian numbers for a stream. Each flush notices an interrupt. */
public final class ByteOutput {
  private static final int BLOCK = 1 << 18;

  /** Writes something. */
  @FunctionalInterface
  public interface Content {
    void writeTo(ByteOutput out) throws IOException;
  }

  private final OutputStream stream;
  private final byte[] bytes = new byte[BLOCK];
  private int size;

  private ByteOutput(OutputStream stream) {
    this.stream = stream;
  }

  /** Writes to a stream, which is neither flushed nor closed. */
  public static void toStream(OutputStream stream, Content content) throws IOException {
    ByteOutput out = new ByteOutput(stream);
    content.writeTo(out);
    out.drain();
  }

  /** Replaces a file, which is compressed if its name ends in .gz. */
  public static void toFile(Path file, Content content) throws IOException {
    replace(file, stream -> toStream(stream, content));
  }

  /** Replaces a file with a stream's bytes, which are compressed if its name ends in .gz. */
  private static void replace(Path file, AtomicFile.Content content) throws IOException {
    if (!FileNames.isGzip(file)) {
      AtomicFile.write(file, content);
      return;
    }
    AtomicFile.write(
        file,
        stream -> {
          try (OutputStream gzip = new QuickGzip(stream)) {
            content.writeTo(gzip);
          }
        });
  }

  /** Returns the stream, with everything so far written to it. */
  public OutputStream stream() throws IOException {
    drain();
    return stream;
  }

  public void character(char ascii) throws IOException {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  public void text(String text) throws IOException {
    bytes(text.getBytes(UTF_8));
  }

  public void bytes(byte[] source) throws IOException {
    reserve(source.length);
    if (source.length > BLOCK) {
      stream.write(source);
    } else {
      System.arraycopy(source, 0, bytes, size, source.length);
      size += source.length;
    }
  }

  /** Writes an index or a count as text. */
  public void index(int value) throws IOException {
    reserve(10);
    size = Digits.write(value, bytes, size);
  }

  /** Writes the shortest text that reads back to the same double. */
  public void number(double value) throws IOException {
    reserve(ShortestDecimal.MAX_LENGTH);
    size = ShortestDecimal.write(value, bytes, size);
  }

  public void binary(int value) throws IOException {
    reserve(Integer.BYTES);
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      bytes[size++] = (byte) (value >>> shift);
    }
  }

  public void binary(IntBuffer values) throws IOException {
    for (int done = 0; done < values.limit(); ) {
      int count = Math.min(values.limit() - done, BLOCK / Integer.BYTES);
      claim(count * Integer.BYTES).asIntBuffer().put(0, values, done, count);
      done += count;
    }
  }

  public void binary(DoubleBuffer values) throws IOException {
    for (int done = 0; done < values.limit(); ) {
      int count = Math.min(values.limit() - done, BLOCK / Double.BYTES);
      claim(count * Double.BYTES).asDoubleBuffer().put(0, values, done, count);
      done += count;
    }
  }

  private ByteBuffer claim(int length) throws IOException {
    reserve(length);
    size += length;
    return ByteBuffer.wrap(bytes, size - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void reserve(int length) throws IOException {
    if (length > BLOCK - size) {
      drain();
    }
  }

  private void drain() throws IOException {
    Interrupts.check("writing");
    stream.write(bytes, 0, size);
    size = 0;
  }

  /** Digits pack little better at the default level, which takes several times as long. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream stream) throws IOException {
      super(stream, BLOCK);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
