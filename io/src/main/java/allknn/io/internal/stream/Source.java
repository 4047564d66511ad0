package allknn.io.internal.stream;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A file or stream that is about to be read. Any number of formats may look at its name and its
 * start. The one that reads it then takes its {@link #bytes}, its {@link #text} or its {@link
 * #file}.
 */
public final class Source implements Closeable {
  private final ByteInput stored;
  private final @Nullable Path file;
  private final String extension;
  private final @Nullable Charset encoding;
  private @Nullable ByteInput decompressed;
  private @Nullable String head;

  private Source(ByteInput stored, @Nullable Path file, @Nullable Charset encoding) {
    this.stored = stored;
    this.file = file;
    this.extension = file == null ? "" : FileNames.extension(file);
    this.encoding = encoding;
  }

  /**
   * Opens a file.
   *
   * @param encoding the encoding of its text, or null to detect it
   */
  public static Source open(Path file, @Nullable Charset encoding) throws IOException {
    return new Source(ByteInput.open(file), file, encoding);
  }

  /** Wraps a stream, which has no name and so no extension. */
  public static Source of(InputStream in, @Nullable Charset encoding) {
    return new Source(new ByteInput(in, ByteInput.UNKNOWN), null, encoding);
  }

  /** Returns whether this is the extension before any final .gz. Give it in lower case. */
  public boolean hasExtension(String wanted) {
    return extension.equals(wanted);
  }

  /** Returns whether the first bytes are these Latin-1 characters. */
  public boolean startsWith(String signature) throws IOException {
    return bytes().startsWith(signature);
  }

  /** Returns about the first 64 KiB of {@link #text}, one character for each byte. */
  public String head() throws IOException {
    if (head == null) {
      head = Encodings.head(bytes(), encoding());
    }
    return head;
  }

  /** Returns the first line of the head that is neither blank nor starts with %, stripped. */
  public String firstLine() throws IOException {
    StringTokenizer lines = new StringTokenizer(head(), "\r\n");
    while (lines.hasMoreTokens()) {
      String line = lines.nextToken().strip();
      if (!line.isEmpty() && !line.startsWith("%")) {
        return line;
      }
    }
    return "";
  }

  /** Returns the content, decompressed if it is gzip. */
  public ByteInput bytes() throws IOException {
    if (decompressed == null) {
      decompressed = stored.decompressed();
    }
    return decompressed;
  }

  /** Returns the content as UTF-8 without a byte-order mark. Call it at most once. */
  public ByteInput text() throws IOException {
    return Encodings.toUtf8(bytes(), encoding());
  }

  /**
   * Returns the file, for a format that needs random access.
   *
   * @param what the format as a message names it, such as "a .npz"
   * @throws InvalidInputException if the content comes from a pipe, or is compressed with gzip
   */
  public Path file(String what) throws IOException {
    if (file == null || !Files.isRegularFile(file)) {
      throw Messages.invalid("%s cannot be read from a pipe; save it to a file", what);
    }
    if (bytes() != stored) {
      throw Messages.invalid("%s cannot be read through gzip; unpack it with gunzip", what);
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    stored.close();
  }

  /** A PLY file starts as text but may go on as binary data, which recoding would destroy. */
  private @Nullable Charset encoding() throws IOException {
    return encoding == null || startsWith("ply") ? null : encoding;
  }
}
