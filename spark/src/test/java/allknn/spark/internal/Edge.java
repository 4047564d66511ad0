package allknn.spark.internal;

import allknn.api.KnnGraph;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.tuned.Auto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** One row of a result. Being a record, it compares its distance bit for bit. */
record Edge(long source, int rank, long target, double distance) {
  static List<Edge> collect(Dataset<Row> edges) {
    return edges.collectAsList().stream()
        .map(row -> new Edge(row.getLong(0), row.getInt(1), row.getLong(2), row.getDouble(3)))
        .sorted(Comparator.comparingLong(Edge::source).thenComparingInt(Edge::rank))
        .toList();
  }

  static List<Edge> onOneMachine(PointSet points, int k) {
    return onOneMachine(points, k, row -> row);
  }

  /** Returns the single-machine graph, with ids that rise by row. */
  static List<Edge> onOneMachine(PointSet points, int k, IntToLongFunction id) {
    KnnGraph graph = KnnRunner.of(new Auto()).run(points, k).graph();
    List<Edge> edges = new ArrayList<>();
    for (int row = 0; row < graph.size(); row++) {
      for (int rank = 0; rank < k; rank++) {
        long target = id.applyAsLong(graph.neighbor(row, rank));
        edges.add(new Edge(id.applyAsLong(row), rank, target, graph.distance(row, rank)));
      }
    }
    return edges;
  }
}
