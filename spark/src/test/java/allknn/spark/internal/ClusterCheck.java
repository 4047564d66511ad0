package allknn.spark.internal;

import allknn.api.KnnGraph;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.testkit.Family;
import allknn.tuned.Auto;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;

/** Writes the points for {@code cluster/check}, and compares the cluster's edges, every one. */
public final class ClusterCheck {
  private static final int FILES = 8;

  // Spark runs in this JVM, so its tasks see these fields.
  private static PointSet points;
  private static KnnGraph graph;
  private static final BitSet seen = new BitSet();
  private static long rows;

  private ClusterCheck() {}

  /** Takes {@code write FAMILY N D FOLDER} or {@code compare FAMILY N D FOLDER K}. */
  public static void main(String[] arguments) {
    int n = Integer.parseInt(arguments[2]);
    points = Family.named(arguments[1]).generate(n, Integer.parseInt(arguments[3]), 1);
    if (arguments[0].equals("write")) {
      write(arguments[4]);
    } else {
      compare(arguments[4], Integer.parseInt(arguments[5]));
    }
    LocalSpark.SESSION.stop();
  }

  private static void write(String folder) {
    JavaRDD<Row> table =
        LocalSpark.context()
            .parallelize(IntStream.range(0, FILES).boxed().toList(), FILES)
            .flatMap(
                file -> IntStream.iterate(file, i -> i < points.size(), i -> i + FILES).iterator())
            .map(row -> RowFactory.create((long) row, points.point(row)));
    LocalSpark.SESSION.createDataFrame(table, LocalSpark.POINTS).write().parquet(folder);
  }

  private static void compare(String folder, int k) {
    graph = KnnRunner.of(new Auto()).run(points, k).graph();
    LocalSpark.SESSION
        .read()
        .parquet(folder)
        .select("source", "rank", "target", "distance")
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .foreachPartition(ClusterCheck::compare);
    long edges = (long) graph.size() * k;
    if (rows != edges || seen.cardinality() != edges) {
      throw new AssertionError(
          rows + " rows hold " + seen.cardinality() + " of " + edges + " edges");
    }
    System.out.printf(
        Locale.ROOT, "check: all %,d edges equal the single-machine graph's%n", edges);
  }

  private static void compare(Iterator<InternalRow> edges) {
    BitSet found = new BitSet();
    long count = 0;
    for (; edges.hasNext(); count++) {
      InternalRow row = edges.next();
      Edge edge = new Edge(row.getLong(0), row.getInt(1), row.getLong(2), row.getDouble(3));
      int source = Math.toIntExact(edge.source());
      int rank = edge.rank();
      Edge right =
          new Edge(source, rank, graph.neighbor(source, rank), graph.distance(source, rank));
      if (!edge.equals(right)) {
        throw new AssertionError("expected " + right + ", found " + edge);
      }
      found.set(source * graph.k() + rank);
    }
    synchronized (seen) {
      seen.or(found);
      rows += count;
    }
  }
}
