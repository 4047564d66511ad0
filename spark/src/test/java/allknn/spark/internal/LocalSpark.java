package allknn.spark.internal;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import allknn.api.PointSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one session that the tests share. It runs two tasks at once and tries each twice. */
final class LocalSpark {
  static final StructType POINTS =
      new StructType().add("id", LongType).add("features", createArrayType(DoubleType));

  static final SparkSession SESSION =
      SparkSession.builder()
          .master("local[2,2]")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.plugins", FirstAttemptsFail.class.getName())
          .config("spark.sql.shuffle.partitions", 2)
          .config("spark.shuffle.sort.bypassMergeThreshold", 0) // One file a task, not 64.
          .getOrCreate();

  private LocalSpark() {}

  /** Returns the points with their row numbers as ids, shuffled, in three partitions. */
  static Dataset<Row> table(PointSet points) {
    return table(points, row -> row);
  }

  static Dataset<Row> table(PointSet points, IntToLongFunction idOfRow) {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < points.size(); row++) {
      rows.add(RowFactory.create(idOfRow.applyAsLong(row), points.point(row)));
    }
    Collections.shuffle(rows, new Random(points.size()));
    return table(rows, 3);
  }

  static Dataset<Row> table(List<Row> rows, int partitions) {
    return SESSION.createDataFrame(context().parallelize(rows, partitions), POINTS);
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(SESSION.sparkContext());
  }
}
