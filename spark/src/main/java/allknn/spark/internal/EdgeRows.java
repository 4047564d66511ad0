package allknn.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.posexplode;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import allknn.api.InvalidInputException;
import allknn.api.internal.prepare.Embedding;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Hands the result to Spark SQL. A point is one row of primitive arrays, which Spark's generated
 * code expands into edges, so that no object is made for an edge.
 */
final class EdgeRows {
  private static final StructType BY_POINT =
      new StructType()
          .add("source", LongType, false)
          .add("targets", createArrayType(LongType, false), false)
          .add("distances", createArrayType(DoubleType, false), false);

  private EdgeRows() {}

  static Iterator<Row> byPoint(
      long[] ids, IntFunction<NeighborList> neighborsOfRow, Embedding embedding) {
    return IntStream.range(0, ids.length)
        .mapToObj(
            row -> {
              NeighborList neighbors = neighborsOfRow.apply(row);
              embedding.toDistances(neighbors.keys, 0, neighbors.keys.length);
              return RowFactory.create(ids[row], neighbors.ids, neighbors.keys);
            })
        .iterator();
  }

  static Dataset<Row> toEdges(SparkSession spark, JavaRDD<Row> byPoint) {
    return spark
        .createDataFrame(byPoint, BY_POINT)
        .select(
            col("source"),
            posexplode(col("targets")).as(new String[] {"rank", "target"}),
            col("distances"))
        .select(
            col("source"),
            col("rank"),
            col("target"),
            col("distances").apply(col("rank")).as("distance"));
  }

  static void requireFiniteDistances(Dataset<Row> edges) {
    List<Row> infinite =
        edges.where(col("distance").equalTo(Double.POSITIVE_INFINITY)).takeAsList(1);
    if (!infinite.isEmpty()) {
      throw new InvalidInputException(
          "the distance from id "
              + infinite.get(0).getAs("source")
              + " to id "
              + infinite.get(0).getAs("target")
              + " is past the largest double; divide the coordinates by a constant");
    }
  }
}
