package allknn.io.internal.stream;

import allknn.api.InvalidInputException;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.zip.ZipException;

/**
 * Buffered bytes that can be looked at before they are read. Each refill checks for an interrupt.
 */
public final class ByteInput extends InputStream {
  public static final long UNKNOWN = -1;

  /** The first size of the buffer, which grows only if more is asked for at once. */
  public static final int BLOCK = 1 << 16;

  private final InputStream source;
  private ByteBuffer buffer = ByteBuffer.allocate(BLOCK).limit(0);
  private long unread;

  /** Wraps a stream that holds {@code length} bytes, or an {@link #UNKNOWN} number. */
  public ByteInput(InputStream source, long length) {
    this.source = source;
    this.unread = length;
  }

  static ByteInput open(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new InvalidInputException("this is a folder; name a file in it");
    }
    boolean sized = attributes.isRegularFile() && attributes.size() > 0;
    return new ByteInput(newStream(file), sized ? attributes.size() : UNKNOWN);
  }

  /**
   * A FileInputStream needs no class to be loaded, but only Files says why it cannot open a file.
   */
  private static InputStream newStream(Path file) throws IOException {
    try {
      return new FileInputStream(file.toFile());
    } catch (FileNotFoundException | UnsupportedOperationException e) {
      return Files.newInputStream(file);
    }
  }

  /** Returns these bytes decompressed, if they are gzip. Only this input needs closing. */
  ByteInput decompressed() throws IOException {
    return startsWith(Gzip.SIGNATURE) ? new ByteInput(Gzip.decompress(this), UNKNOWN) : this;
  }

  /** Returns how many bytes are left, or {@link #UNKNOWN}. */
  public long remaining() {
    return unread == UNKNOWN ? UNKNOWN : unread + buffer.remaining();
  }

  /** Returns the next bytes without reading them, fewer only at the end. */
  public byte[] peek(int count) throws IOException {
    has(count);
    int from = buffer.position();
    return Arrays.copyOfRange(buffer.array(), from, from + Math.min(count, buffer.remaining()));
  }

  /** Returns whether the next bytes are these Latin-1 characters. */
  public boolean startsWith(String magic) throws IOException {
    boolean same = has(magic.length());
    for (int i = 0; same && i < magic.length(); i++) {
      same = buffer.get(buffer.position() + i) == (byte) magic.charAt(i);
    }
    return same;
  }

  /** Returns whether at least so many bytes are left, and buffers them. */
  public boolean has(int count) throws IOException {
    if (buffer.remaining() < count) {
      ByteBuffer target =
          count > buffer.capacity() ? ByteBuffer.allocate(count).put(buffer) : buffer.compact();
      for (int read = 0; read >= 0 && target.position() < count; ) {
        read = readSource(target.array(), target.position(), target.remaining());
        target.position(target.position() + Math.max(read, 0));
      }
      buffer = target.flip();
    }
    return buffer.remaining() >= count;
  }

  /**
   * Returns the buffer with at least so many bytes in it, for the caller to read some.
   *
   * @throws EOFException if fewer are left
   */
  public ByteBuffer take(int count, ByteOrder order) throws IOException {
    if (!has(count)) {
      throw new EOFException();
    }
    return buffer.order(order);
  }

  /**
   * Skips bytes.
   *
   * @throws EOFException if fewer are left
   */
  public void discard(long count) throws IOException {
    for (long left = count; left > 0; left -= BLOCK) {
      int step = (int) Math.min(left, BLOCK);
      ByteBuffer bytes = take(step, buffer.order());
      bytes.position(bytes.position() + step);
    }
  }

  @Override
  public int read() throws IOException {
    return has(1) ? buffer.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!buffer.hasRemaining()) {
      return readSource(into, offset, Math.min(length, BLOCK));
    }
    int count = Math.min(length, buffer.remaining());
    buffer.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private int readSource(byte[] into, int offset, int length) throws IOException {
    Interrupts.check("reading");
    if (unread == 0) {
      return -1;
    }
    try {
      int read = source.read(into, offset, length);
      if (read < 0) {
        unread = 0; // A terminal would wait again after its end of input.
      } else if (unread != UNKNOWN) {
        unread = read <= unread ? unread - read : UNKNOWN;
      }
      return read;
    } catch (ZipException | EOFException e) {
      throw Gzip.damaged(e);
    }
  }
}
