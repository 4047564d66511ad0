package allknn.io.internal.stream;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.io.internal.SeekableOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a zip archive whose members are stored, not deflated, with ZIP64 records where a size
 * needs them. The bytes are those of ZipOutputStream, which takes longer to load than a small
 * archive takes to write, and needs each checksum beforehand, which costs a second pass.
 */
public final class StoredZip {
  private static final int LOCAL_HEADER = 0x04034b50;
  private static final int DIRECTORY_HEADER = 0x02014b50;
  private static final int ZIP64_END = 0x06064b50;
  private static final int ZIP64_LOCATOR = 0x07064b50;
  private static final int END = 0x06054b50;

  /** Where the checksum is in a local header. */
  private static final int CHECKSUM_OFFSET = 14;

  private static final int PLAIN_VERSION = 10;
  private static final int ZIP64_VERSION = 45;
  private static final int ZIP64_FIELD = 1;
  private static final int UTF8_NAME = 0x800;

  /** Midnight on 1 January 2000 in MS-DOS form, so that the same members give the same bytes. */
  private static final int TIME = 0x2821_0000;

  /** In a field of four bytes, says that the value is in a ZIP64 record. */
  private static final long OVERFLOW = 0xffff_ffffL;

  private record Member(String name, long size, int checksum, long offset) {}

  private final ByteOutput out;
  private final List<Member> members = new ArrayList<>();
  private final CRC32 checksum = new CRC32();
  private final @Nullable SeekableOutput file;

  /** Adds to the checksum, and writes to the file if there is one. */
  private final ByteOutput checked;

  private long position;

  /** Starts an archive. */
  public StoredZip(ByteOutput out) {
    this.out = out;
    file = out.seekable();
    OutputStream target = file == null ? OutputStream.nullOutputStream() : file;
    checked = new ByteOutput(new CheckedOutputStream(target, checksum));
  }

  /**
   * Adds a member of {@code size} bytes. Its checksum goes in front of it, so in a file it is
   * filled in afterwards, and for any other stream the content is asked for twice.
   */
  public void add(String name, long size, ByteOutput.Content content) throws IOException {
    long offset = position;
    int sum;
    if (file == null) {
      sum = writeChecked(content);
      writeLocalHeader(new Member(name, size, sum, offset));
      content.writeTo(out);
    } else {
      out.flush();
      long header = file.position();
      writeLocalHeader(new Member(name, size, 0, offset));
      out.flush();
      sum = writeChecked(content);
      file.overwrite(
          header + CHECKSUM_OFFSET, ByteBuffer.allocate(4).order(LITTLE_ENDIAN).putInt(0, sum));
    }
    members.add(new Member(name, size, sum, offset));
    position += size;
  }

  /** Writes the central directory, which ends the archive. */
  public void finish() throws IOException {
    long start = position;
    for (Member member : members) {
      writeDirectoryHeader(member);
    }
    long length = position - start;
    if (start >= OVERFLOW) {
      writeZip64End(start, length);
    }
    field(END, 4);
    field(0, 4); // Disk numbers.
    field(members.size(), 2);
    field(members.size(), 2);
    field(length, 4);
    field(Math.min(start, OVERFLOW), 4);
    field(0, 2); // No comment.
  }

  private int writeChecked(ByteOutput.Content content) throws IOException {
    checksum.reset();
    content.writeTo(checked);
    checked.flush();
    return (int) checksum.getValue();
  }

  private void writeLocalHeader(Member member) throws IOException {
    long[] large = member.size < OVERFLOW ? new long[0] : new long[] {member.size, member.size};
    field(LOCAL_HEADER, 4);
    writeCommonFields(member, large);
    writeNameAndExtraField(member, large);
  }

  private void writeDirectoryHeader(Member member) throws IOException {
    long[] all = {member.size, member.size, member.offset};
    long[] large =
        Arrays.copyOfRange(all, member.size < OVERFLOW ? 2 : 0, member.offset < OVERFLOW ? 2 : 3);
    field(DIRECTORY_HEADER, 4);
    field(version(large), 2);
    writeCommonFields(member, large);
    field(0, 4); // No comment, and the first disk.
    field(0, 6); // No attributes.
    field(Math.min(member.offset, OVERFLOW), 4);
    writeNameAndExtraField(member, large);
  }

  /** Writes what both headers of a member have. {@code large} are the values that need ZIP64. */
  private void writeCommonFields(Member member, long[] large) throws IOException {
    field(version(large), 2);
    field(UTF8_NAME, 2);
    field(0, 2); // Stored.
    field(TIME, 4);
    field(member.checksum, 4);
    field(Math.min(member.size, OVERFLOW), 4);
    field(Math.min(member.size, OVERFLOW), 4);
    field(member.name.getBytes(UTF_8).length, 2);
    field(large.length == 0 ? 0 : 4 + 8L * large.length, 2);
  }

  private void writeNameAndExtraField(Member member, long[] large) throws IOException {
    byte[] name = member.name.getBytes(UTF_8);
    out.bytes(name);
    position += name.length;
    if (large.length > 0) {
      field(ZIP64_FIELD, 2);
      field(8L * large.length, 2);
      for (long value : large) {
        field(value, 8);
      }
    }
  }

  private void writeZip64End(long directoryStart, long directoryLength) throws IOException {
    long start = position;
    field(ZIP64_END, 4);
    field(44, 8); // The length of the rest of this record.
    field(ZIP64_VERSION, 2);
    field(ZIP64_VERSION, 2);
    field(0, 8); // Disk numbers.
    field(members.size(), 8);
    field(members.size(), 8);
    field(directoryLength, 8);
    field(directoryStart, 8);

    field(ZIP64_LOCATOR, 4);
    field(0, 4); // On the first disk.
    field(start, 8);
    field(1, 4); // The number of disks.
  }

  private static int version(long[] large) {
    return large.length == 0 ? PLAIN_VERSION : ZIP64_VERSION;
  }

  private void field(long value, int length) throws IOException {
    out.binary(value, length);
    position += length;
  }
}
