package allknn.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stream into a regular file, in which bytes that were written can still be corrected. */
public final class SeekableOutput extends OutputStream {
  private final FileChannel channel;

  SeekableOutput(FileChannel channel) {
    this.channel = channel;
  }

  /** Returns the number of bytes written so far. */
  public long position() throws IOException {
    return channel.position();
  }

  /** Replaces earlier bytes, from {@code position} on, with what is left in a buffer. */
  public void overwrite(long position, ByteBuffer bytes) throws IOException {
    for (long at = position; bytes.hasRemaining(); ) {
      at += channel.write(bytes, at);
    }
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
