package allknn.io.internal.graphs;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Source;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A graph as records of a little-endian int32 count and that many indices. */
final class IvecsFormat implements GraphCodec {
  @Override
  public String name() {
    return "ivecs";
  }

  @Override
  public boolean recognizes(Source source) {
    return source.hasExtension("ivecs");
  }

  @Override
  public void write(GraphContent content, ByteOutput out) throws IOException {
    SparseGraph graph = content.graph();
    for (int point = 0; point < graph.size(); point++) {
      writeRecord(graph, point, out);
    }
  }

  private static void writeRecord(SparseGraph graph, int point, ByteOutput out) throws IOException {
    int degree = graph.degree(point);
    out.binary(degree, Integer.BYTES);
    for (int rank = 0; rank < degree; rank++) {
      out.binary(graph.neighbor(point, rank), Integer.BYTES);
    }
  }

  @Override
  public SparseGraph read(Source source, int size, @Nullable LabelIndex labels) throws IOException {
    ByteInput in = source.bytes();
    EdgeList edges = new EdgeList(size, false);
    int record = 0;
    try {
      for (; record < size; record++) {
        int degree = in.take(Integer.BYTES, LITTLE_ENDIAN).getInt();
        if (degree < 0 || degree > size) {
          throw Messages.invalid(
              "record %d claims %,d neighbours among %,d points; is this an .ivecs file?",
              record, degree, size);
        }
        for (int rank = 0; rank < degree; rank++) {
          int target = in.take(Integer.BYTES, LITTLE_ENDIAN).getInt();
          edges.add(record, edges.index(target, 0, "record", record), 0);
        }
      }
    } catch (EOFException e) {
      throw Messages.invalid(
          "there are %,d whole records for %,d points; the file is cut short, or made from others",
          record, size);
    }
    if (in.has(1)) {
      throw Messages.invalid(
          "there are more records than the %,d points; give the points that it was made from",
          size);
    }
    return edges.toGraph();
  }
}
