package allknn.io.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.io.internal.AtomicFile;
import allknn.io.internal.SeekableOutput;
import allknn.io.internal.number.ShortestDecimal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Buffers text and little-endian numbers for a stream. Each flush checks for an interrupt. */
public final class ByteOutput {
  private static final int BLOCK = 1 << 18;

  /** What to write. */
  @FunctionalInterface
  public interface Content {
    /** Writes it. */
    void writeTo(ByteOutput out) throws IOException;
  }

  private final OutputStream stream;
  private final byte[] bytes = new byte[BLOCK];
  private int size;

  /** Wraps a stream, which gets the last bytes only on {@link #flush}. */
  ByteOutput(OutputStream stream) {
    this.stream = stream;
  }

  /** Writes to a stream, which is itself neither flushed nor closed. */
  public static void toStream(OutputStream stream, Content content) throws IOException {
    ByteOutput out = new ByteOutput(stream);
    content.writeTo(out);
    out.flush();
  }

  /** Replaces a file, which is compressed if its name ends in .gz. */
  public static void toFile(Path file, Content content) throws IOException {
    AtomicFile.write(
        file,
        // Not a lambda, since the first one in a JVM takes longer than writing a small file.
        new AtomicFile.Content() {
          @Override
          public void writeTo(OutputStream stream) throws IOException {
            try (OutputStream target = FileNames.isGzip(file) ? Gzip.compress(stream) : stream) {
              toStream(target, content);
            }
          }
        });
  }

  /** Writes one byte. */
  public void character(char ascii) throws IOException {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  /** Writes text in UTF-8. */
  public void text(String text) throws IOException {
    bytes(text.getBytes(UTF_8));
  }

  /** Writes bytes as they are. */
  public void bytes(byte[] source) throws IOException {
    if (source.length > BLOCK) {
      writeThrough(source, source.length);
    } else {
      reserve(source.length);
      System.arraycopy(source, 0, bytes, size, source.length);
      size += source.length;
    }
  }

  /** Writes the first {@code length} bytes without copying them to the buffer. */
  public void writeThrough(byte[] source, int length) throws IOException {
    flush();
    stream.write(source, 0, length);
  }

  /** Writes the shortest text that reads back to the same double. */
  public void number(double value) throws IOException {
    reserve(ShortestDecimal.ROOM);
    size = ShortestDecimal.write(value, bytes, size);
  }

  /** Writes the lowest {@code length} bytes of a value. */
  public void binary(long value, int length) throws IOException {
    reserve(length);
    for (int i = 0; i < length; i++) {
      bytes[size++] = (byte) (value >>> (Byte.SIZE * i));
    }
  }

  /** Writes the values up to the buffer's limit. */
  public void binary(IntBuffer values) throws IOException {
    for (int done = 0; done < values.limit(); ) {
      int count = Math.min(values.limit() - done, BLOCK / Integer.BYTES);
      claim(count * Integer.BYTES).asIntBuffer().put(0, values, done, count);
      done += count;
    }
  }

  /** Writes the values up to the buffer's limit. */
  public void binary(DoubleBuffer values) throws IOException {
    for (int done = 0; done < values.limit(); ) {
      int count = Math.min(values.limit() - done, BLOCK / Double.BYTES);
      claim(count * Double.BYTES).asDoubleBuffer().put(0, values, done, count);
      done += count;
    }
  }

  /** Hands the buffered bytes to the stream. */
  void flush() throws IOException {
    Interrupts.check("writing");
    if (size > 0) {
      stream.write(bytes, 0, size);
      size = 0;
    }
  }

  /** Returns the stream if its bytes can be overwritten, and else null. */
  @Nullable SeekableOutput seekable() {
    return stream instanceof SeekableOutput file ? file : null;
  }

  private ByteBuffer claim(int length) throws IOException {
    reserve(length);
    size += length;
    return ByteBuffer.wrap(bytes, size - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void reserve(int length) throws IOException {
    if (length > BLOCK - size) {
      flush();
    }
  }
}
