package allknn.spark;

import allknn.api.InvalidInputException;
import allknn.spark.internal.DistributedSearch;
import allknn.spark.internal.PointRows;
import java.util.OptionalInt;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Builds the exact k-nearest-neighbour graph of the points in a Spark dataset.
 *
 * <pre>{@code
 * Dataset<Row> edges = SparkAllKnn.graph(points, "id", "features", 10);
 * }</pre>
 *
 * <p>The result has k rows for each point, with the columns {@code source} (long), {@code rank}
 * (int, 0 for the nearest), {@code target} (long) and {@code distance} (double, Euclidean). Ties
 * break by id. When the ids are the row numbers, the bits equal those of the single-machine graph,
 * whatever the partitioning.
 *
 * <p>A call reads, checks and partitions the points at once. The search runs when the result is
 * used. Spark may read the points again after losing an executor, so they must be the same each
 * time.
 */
public final class SparkAllKnn {
  private SparkAllKnn() {}

  /**
   * Builds the graph, choosing the number of partitions from the size of the data and the cluster.
   *
   * @param points one point a row
   * @param idColumn names a column of unique integers
   * @param featuresColumn names a column of equally long arrays of finite numbers
   * @param k the number of neighbours of each point, from 1 to one less than the number of points
   * @return the edges
   * @throws InvalidInputException if an argument or a point is not as stated, or a limit is passed
   */
  public static Dataset<Row> graph(
      Dataset<Row> points, String idColumn, String featuresColumn, int k) {
    PointRows rows = PointRows.of(points, idColumn, featuresColumn);
    return DistributedSearch.start(rows, k, OptionalInt.empty()).edges();
  }

  /**
   * Builds the graph with space split into a given number of partitions. A task holds one partition
   * in memory, so more of them need less heap, but send more points across borders.
   *
   * @param points one point a row
   * @param idColumn names a column of unique integers
   * @param featuresColumn names a column of equally long arrays of finite numbers
   * @param k the number of neighbours of each point, from 1 to one less than the number of points
   * @param partitions at least 1; no more are made than there are points
   * @return the edges
   * @throws InvalidInputException if an argument or a point is not as stated, or a limit is passed
   */
  public static Dataset<Row> graph(
      Dataset<Row> points, String idColumn, String featuresColumn, int k, int partitions) {
    PointRows rows = PointRows.of(points, idColumn, featuresColumn);
    return DistributedSearch.start(rows, k, OptionalInt.of(partitions)).edges();
  }
}
