package allknn.io.internal.graphs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.numpy.NpyHeader;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Source;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph as scipy saves a CSR matrix. The members are stored, not deflated, straight from
 * the graph's arrays; the zip stream turns to ZIP64 where a size needs it.
 */
final class NpzFormat implements GraphCodec {
  /** The same graph gives the same bytes, at any time and in any zone. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  @Override
  public String name() {
    return "npz";
  }

  @Override
  public boolean recognizes(Source source) throws IOException {
    return source.startsWith("PK\3\4") || source.hasExtension("npz");
  }

  @Override
  public SparseGraph read(Source source, int size, @Nullable LabelIndex labels) throws IOException {
    return SparseMatrixArchive.read(source.file("a .npz"), size);
  }

  @Override
  public void write(SparseGraph graph, @Nullable List<String> labels, ByteOutput out)
      throws IOException {
    if (!graph.hasDistances()) {
      throw Messages.invalid(
          "a graph without distances cannot be a .npz; use .csv, .mtx or .ivecs");
    }
    ByteBuffer shape = ByteBuffer.allocate(2 * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    shape.putLong(0, graph.size()).putLong(Long.BYTES, graph.size());
    int edges = graph.edgeCount();

    // Not closed, which would close the caller's stream, or finish an archive that has failed.
    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out.stream()));
    new Member(NpyHeader.bytes("<i4", edges), graph.neighbors(), 4).addTo(zip, "indices.npy");
    new Member(NpyHeader.bytes("<i4", graph.size() + 1L), graph.rowStarts(), 4)
        .addTo(zip, "indptr.npy");
    new Member(NpyHeader.bytes("|S3"), ByteBuffer.wrap("csr".getBytes(US_ASCII)), 1)
        .addTo(zip, "format.npy");
    new Member(NpyHeader.bytes("<i8", 2), shape, 1).addTo(zip, "shape.npy");
    new Member(NpyHeader.bytes("<f8", edges), graph.distances(), 8).addTo(zip, "data.npy");
    zip.finish();
    zip.flush();
  }

  /** One .npy file in the archive. */
  private static final class Member implements ByteOutput.Content {
    private final byte[] header;
    private final Buffer values;
    private final long size;

    Member(byte[] header, Buffer values, int bytesPerValue) {
      this.header = header;
      this.values = values;
      this.size = header.length + (long) bytesPerValue * values.limit();
    }

    void addTo(ZipOutputStream zip, String name) throws IOException {
      // A stored member has its checksum in front of it.
      CRC32 checksum = new CRC32();
      ByteOutput.toStream(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum), this);
      ZipEntry entry = new ZipEntry(name);
      entry.setMethod(ZipEntry.STORED);
      entry.setTimeLocal(TIME);
      entry.setSize(size);
      entry.setCrc(checksum.getValue());
      zip.putNextEntry(entry);
      ByteOutput.toStream(zip, this);
      zip.closeEntry();
    }

    @Override
    public void writeTo(ByteOutput out) throws IOException {
      out.bytes(header);
      if (values instanceof IntBuffer ints) {
        out.binary(ints);
      } else if (values instanceof DoubleBuffer doubles) {
        out.binary(doubles);
      } else {
        out.bytes(((ByteBuffer) values).array());
      }
    }
  }
}
