package allknn.io.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class StoredZipTest {
  private static final byte[] MEBIBYTE = new byte[1 << 20];

  /** The second member needs ZIP64 for its size, and the third for its offset. */
  @Test
  void anArchivePastFourGibibytesHasTheBytesOfZipOutputStream() throws IOException {
    int[] mebibytes = {1, 4096, 2};
    HeadersOnly actual = new HeadersOnly();
    HeadersOnly expected = new HeadersOnly();
    ByteOutput out = new ByteOutput(actual);
    StoredZip ours = new StoredZip(out);
    try (ZipOutputStream jdk = new ZipOutputStream(expected)) {
      for (int count : mebibytes) {
        ours.add(
            "m" + count,
            (long) count << 20,
            member -> {
              for (int i = 0; i < count; i++) {
                member.bytes(MEBIBYTE);
              }
            });
        jdk.putNextEntry(entry(count));
        for (int i = 0; i < count; i++) {
          jdk.write(MEBIBYTE);
        }
      }
    }
    ours.finish();
    out.flush();
    assertThat(actual.toByteArray()).hasSizeGreaterThan(300).isEqualTo(expected.toByteArray());
  }

  private static ZipEntry entry(int mebibytes) {
    CRC32 checksum = new CRC32();
    for (int i = 0; i < mebibytes; i++) {
      checksum.update(MEBIBYTE);
    }
    ZipEntry entry = new ZipEntry("m" + mebibytes);
    entry.setMethod(ZipEntry.STORED);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    entry.setSize((long) mebibytes << 20);
    entry.setCrc(checksum.getValue());
    return entry;
  }

  /** Keeps everything but the members' content. */
  private static final class HeadersOnly extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      if (length != MEBIBYTE.length) {
        super.write(bytes, offset, length);
      }
    }
  }
}
