package allknn.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import allknn.api.InvalidInputException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/** The input as rows whose types have been checked, and whose values have not. */
public final class PointRows {
  static final String ID = "id";
  static final String FEATURES = "features";
  static final Column NO_FAULT = lit(null).cast(DataTypes.StringType);

  private static final List<DataType> INTEGERS =
      List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

  /** Holds {@link #ID}, {@link #FEATURES} and a fault, in the order that the packer reads them. */
  final Dataset<Row> rows;

  private PointRows(Dataset<Row> rows) {
    this.rows = rows;
  }

  /** Takes the points from two named columns. */
  public static PointRows of(Dataset<Row> table, String idColumn, String featuresColumn) {
    return of(table, find(table, idColumn), find(table, featuresColumn), NO_FAULT);
  }

  /**
   * Takes the points from expressions.
   *
   * @param fault null for a good row, else the message that refuses it
   */
  static PointRows of(Dataset<Row> table, Column id, Column features, Column fault) {
    Dataset<Row> chosen = table.select(id.as(ID), features.as(FEATURES), fault.as("fault"));
    DataType idType = chosen.schema().apply(ID).dataType();
    if (!INTEGERS.contains(idType)) {
      throw new InvalidInputException(
          "the ids have the type "
              + idType.simpleString()
              + ", but must be integers; cast them to long, or number the rows");
    }
    DataType featuresType = chosen.schema().apply(FEATURES).dataType();
    if (!(featuresType instanceof ArrayType array && array.elementType() instanceof NumericType)) {
      throw new InvalidInputException(
          "the features have the type "
              + featuresType.simpleString()
              + ", but must be an array of numbers; join columns with array(), or convert an"
              + " MLlib vector with vector_to_array()");
    }
    return new PointRows(
        chosen.select(
            col(ID).cast(DataTypes.LongType),
            col(FEATURES).cast(DataTypes.createArrayType(DataTypes.DoubleType)),
            col("fault")));
  }

  /** Packs the rows into blocks, straight from Spark's binary rows so that nothing is boxed. */
  JavaRDD<BlockPacker.Packed> pack() {
    return rows.queryExecution().toRdd().toJavaRDD().mapPartitions(BlockPacker::new);
  }

  /** Returns the column of a name, or refuses it with a list of the columns that there are. */
  static Column find(Dataset<Row> table, String name) {
    if (List.of(table.columns()).contains(name)) {
      return table.col("`" + name.replace("`", "``") + "`");
    }
    try {
      return table.col(name);
    } catch (Exception e) { // Scala throws the checked AnalysisException without declaring it.
      if (e instanceof AnalysisException) {
        throw new InvalidInputException(
            "there is no column '"
                + name
                + "'; the columns are "
                + String.join(", ", table.columns()),
            e);
      }
      throw e;
    }
  }
}
