package allknn.io.internal.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;

/**
 * Converts text to UTF-8. Parsers work on bytes, where UTF-8 and Windows-1252 agree on all that
 * matters to them, so the two are told apart only in the cells that become strings.
 */
public final class Encodings {
  private Encodings() {}

  /**
   * Returns text without its byte-order mark, recoded if it is UTF-16, UTF-32 or in a declared
   * encoding.
   */
  static ByteInput toUtf8(ByteInput in, @Nullable Charset declared) throws IOException {
    if (in.startsWith("\u00ef\u00bb\u00bf")) {
      in.discard(3);
      return in;
    }
    Charset charset = wideCharset(in);
    charset = charset == null ? declared : charset;
    return charset == null || charset.equals(UTF_8)
        ? in
        : toUtf8(
            new ByteInput(new Recoder(new InputStreamReader(in, charset)), ByteInput.UNKNOWN),
            null);
  }

  /**
   * Returns the start of what {@link #toUtf8} gives, one character for each byte, reading nothing.
   */
  static String head(ByteInput in, @Nullable Charset declared) throws IOException {
    // UTF-32 shrinks to a quarter.
    boolean recoded = declared != null || wideCharset(in) != null;
    byte[] start = in.peek(recoded ? 4 * ByteInput.BLOCK : ByteInput.BLOCK);
    ByteInput copy = new ByteInput(new ByteArrayInputStream(start), start.length);
    return new String(toUtf8(copy, declared).peek(ByteInput.BLOCK), ISO_8859_1);
  }

  /** Decodes UTF-8, and each byte that is no part of it as Windows-1252. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    Charset windows = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, windows));
    }
    return out.flip().toString();
  }

  /** Returns whether {@link #decode} made this text of so many bytes without Windows-1252. */
  public static boolean wasUtf8(String text, int bytes) {
    return text.getBytes(UTF_8).length == bytes;
  }

  private static @Nullable Charset wideCharset(ByteInput in) throws IOException {
    String head = new String(in.peek(4), ISO_8859_1);
    if (head.equals("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    }
    // Without a byte-order mark, UTF-16 shows by the zero byte in each ASCII character.
    if (head.startsWith("\u00ff\u00fe") || (isWide(head, 0) && isWide(head, 2))) {
      return UTF_16LE;
    }
    String swapped = new StringBuilder(head).reverse().toString();
    return head.startsWith("\u00fe\u00ff") || (isWide(swapped, 0) && isWide(swapped, 2))
        ? UTF_16BE
        : null;
  }

  private static boolean isWide(String bytes, int at) {
    return bytes.length() > at + 1 && bytes.charAt(at) != 0 && bytes.charAt(at + 1) == 0;
  }

  /** The UTF-8 bytes of a reader's characters. */
  private static final class Recoder extends InputStream {
    private static final int CHARS = 1 << 14;

    private final Reader reader;
    private final CharsetEncoder encoder =
        UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
    private final CharBuffer chars = CharBuffer.allocate(CHARS);
    private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).limit(0);

    Recoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      while (!bytes.hasRemaining() && reader.read(chars) >= 0) {
        encoder.encode(chars.flip(), bytes.clear(), false);
        chars.compact();
        bytes.flip();
      }
      return bytes.hasRemaining();
    }
  }
}
