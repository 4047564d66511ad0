package allknn.spark.internal;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import allknn.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/**
 * Points read from Parquet or CSV files.
 *
 * @param columns those that hold the coordinates
 */
record InputFiles(PointRows points, List<String> columns) {
  /** Where Spark puts a CSV line that has more or fewer cells than the header. */
  private static final String RAGGED_LINE = "_allknn_ragged_line";

  /**
   * Reads Parquet.
   *
   * @param named one array column or several numeric ones; if empty, {@code features}, or failing
   *     that every numeric column but the id
   */
  static InputFiles parquet(SparkSession spark, String path, String idColumn, List<String> named) {
    Dataset<Row> table = spark.read().parquet(path);
    List<String> columns = named;
    if (named.isEmpty()) {
      columns =
          List.of(table.columns()).contains(PointRows.FEATURES)
              ? List.of(PointRows.FEATURES)
              : others(table, idColumn).stream().filter(name -> isNumeric(table, name)).toList();
    }
    requireSome(columns, table);
    if (columns.size() == 1 && !isNumeric(table, columns.get(0))) {
      return new InputFiles(PointRows.of(table, idColumn, columns.get(0)), columns);
    }
    List<Column> coordinates = new ArrayList<>();
    for (String name : columns) {
      if (!isNumeric(table, name)) {
        throw new InvalidInputException(
            "column '" + name + "' is not numeric; --columns takes one array, or numbers");
      }
      coordinates.add(PointRows.find(table, name).cast(DataTypes.DoubleType));
    }
    Column features = array(coordinates.toArray(Column[]::new));
    Column id = PointRows.find(table, idColumn);
    return new InputFiles(PointRows.of(table, id, features, PointRows.NO_FAULT), columns);
  }

  /**
   * Reads CSV with a header. Cells are read as text and converted here, because Spark's own
   * conversion turns a bad cell into a null or a whole column into text.
   *
   * @param named the coordinates; if empty, every column but the id
   */
  static InputFiles csv(SparkSession spark, String path, String idColumn, List<String> named) {
    // With pruning, Spark does not count a line's cells.
    spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
    Dataset<Row> header = csvReader(spark).csv(path);
    List<String> columns = named.isEmpty() ? others(header, idColumn) : named;
    PointRows.find(header, idColumn);
    requireSome(columns, header);
    StructType schema = header.schema().add(RAGGED_LINE, DataTypes.StringType);
    Dataset<Row> table = csvReader(spark).schema(schema).csv(path);

    Column idText = PointRows.find(table, idColumn);
    Column id = idText.try_cast(DataTypes.LongType);
    List<Column> faults = new ArrayList<>();
    faults.add(
        when(id.isNull(), concat(lit("the id "), quoted(idText), lit(" is not an integer"))));
    faults.add(
        when(
            col(RAGGED_LINE).isNotNull(),
            concat(
                lit("the line of id "),
                idText,
                lit(" does not have the header's " + header.columns().length + " cells"))));
    List<Column> coordinates = new ArrayList<>();
    for (String name : columns) {
      Column text = PointRows.find(table, name);
      Column number = text.try_cast(DataTypes.DoubleType);
      coordinates.add(number);
      faults.add(when(number.isNull(), notANumber(idText, name, text)));
    }
    Column features = array(coordinates.toArray(Column[]::new));
    Column fault = coalesce(faults.toArray(Column[]::new));
    return new InputFiles(PointRows.of(table, id, features, fault), columns);
  }

  private static DataFrameReader csvReader(SparkSession spark) {
    return spark
        .read()
        .option("header", true)
        .option("enforceSchema", false) // Every file must have the same header.
        .option("escape", "\"")
        .option("ignoreLeadingWhiteSpace", true)
        .option("ignoreTrailingWhiteSpace", true)
        .option("columnNameOfCorruptRecord", RAGGED_LINE);
  }

  private static Column notANumber(Column id, String column, Column text) {
    return concat(
        lit("id "),
        id,
        lit(", column '" + column + "': "),
        quoted(text),
        lit(" is not a number; mend the cell, or choose the coordinates with --columns"));
  }

  private static Column quoted(Column text) {
    return concat(lit("'"), coalesce(text, lit("")), lit("'"));
  }

  private static List<String> others(Dataset<Row> table, String idColumn) {
    return Arrays.stream(table.columns()).filter(name -> !name.equalsIgnoreCase(idColumn)).toList();
  }

  private static boolean isNumeric(Dataset<Row> table, String name) {
    Dataset<Row> column = table.select(PointRows.find(table, name));
    return column.schema().apply(0).dataType() instanceof NumericType;
  }

  private static void requireSome(List<String> columns, Dataset<Row> table) {
    if (columns.isEmpty()) {
      throw new InvalidInputException(
          "found no coordinates among the columns "
              + String.join(", ", table.columns())
              + "; name them with --columns");
    }
  }
}
