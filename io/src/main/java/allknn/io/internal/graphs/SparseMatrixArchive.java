package allknn.io.internal.graphs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import allknn.api.InvalidInputException;
import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.numpy.NpyArray;
import allknn.io.internal.numpy.NpyHeader;
import allknn.io.internal.stream.ByteInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads a CSR, CSC or COO matrix as scipy.sparse.save_npz writes it, compressed or not. */
final class SparseMatrixArchive {
  private final ZipFile zip;
  private final List<Member> opened = new ArrayList<>();

  private record Member(ZipEntry entry, ByteInput in, CRC32 checksum) {}

  private SparseMatrixArchive(ZipFile zip) {
    this.zip = zip;
  }

  static SparseGraph read(Path file, int size) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      return new SparseMatrixArchive(zip).read(size);
    } catch (ZipException | EOFException e) {
      throw new InvalidInputException(
          "the zip archive is damaged or cut short; copy or make the file again", e);
    }
  }

  private SparseGraph read(int size) throws IOException {
    String format = format();
    NpyArray shape = new NpyArray(open("shape"));
    EdgeList edges = new EdgeList(size, true);
    if (shape.length() != 2) {
      throw new InvalidInputException("the sparse array is not a matrix, as a graph is");
    }
    edges.requireShape(shape.next(), shape.next());
    NpyArray data = new NpyArray(open("data"));
    switch (format) {
      case "csr", "csc" -> readCompressed(edges, size, data, format.equals("csc"));
      case "coo" -> readCoordinates(edges, data);
      default ->
          throw Messages.invalid(
              "the matrix is in the format %s; save its tocsr()", Messages.quoted(format));
    }
    for (Member member : opened) {
      if (member.in.has(1) || member.checksum.getValue() != member.entry.getCrc()) {
        throw new ZipException(member.entry.getName());
      }
    }
    return edges.toGraph();
  }

  private void readCompressed(EdgeList edges, int size, NpyArray data, boolean byColumn)
      throws IOException {
    NpyArray starts = new NpyArray(open("indptr"));
    NpyArray indices = new NpyArray(open("indices"));
    long count = data.length();
    requireConsistent(starts.length() == size + 1L && indices.length() == count);
    requireConsistent(starts.next() == 0);
    long entry = 0;
    for (int major = 0; major < size; major++) {
      double end = starts.next();
      requireConsistent(WholeNumbers.isIndex(end) && entry <= (long) end && (long) end <= count);
      for (; entry < (long) end; entry++) {
        int minor = edges.index(indices.next(), 0, "entry", entry);
        edges.add(byColumn ? minor : major, byColumn ? major : minor, data.next());
      }
    }
    requireConsistent(entry == count);
  }

  private void readCoordinates(EdgeList edges, NpyArray data) throws IOException {
    NpyArray rows = new NpyArray(open("row"));
    NpyArray columns = new NpyArray(open("col"));
    long count = data.length();
    requireConsistent(rows.length() == count && columns.length() == count);
    for (long entry = 0; entry < count; entry++) {
      int source = edges.index(rows.next(), 0, "entry", entry);
      edges.add(source, edges.index(columns.next(), 0, "entry", entry), data.next());
    }
  }

  /** Returns the name of the format, which is saved as bytes or as UTF-32. */
  private String format() throws IOException {
    ByteInput in = open("format");
    NpyHeader.read(in);
    return new String(in.readNBytes(64), ISO_8859_1).replace("\0", "");
  }

  private ByteInput open(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + ".npy");
    if (entry == null) {
      throw Messages.invalid(
          "the archive has no member %s.npy; save the graph with scipy.sparse.save_npz", name);
    }
    CRC32 checksum = new CRC32();
    ByteInput in =
        new ByteInput(
            new CheckedInputStream(zip.getInputStream(entry), checksum), ByteInput.UNKNOWN);
    opened.add(new Member(entry, in, checksum));
    return in;
  }

  private static void requireConsistent(boolean consistent) {
    if (!consistent) {
      throw new InvalidInputException(
          "the matrix's arrays do not agree in their lengths and offsets; save it again");
    }
  }
}
