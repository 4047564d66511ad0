package allknn.spark.internal;

import static allknn.spark.internal.LocalSpark.SESSION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.testkit.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmitCommandTest {
  @TempDir Path folder;

  @Test
  void parquetMayHoldAnArray() throws IOException {
    PointSet points = Family.SHEET.generate(1500, 400, 0); // More than one block.
    Path input = parquet(LocalSpark.table(points).coalesce(1));
    assertThat(run(input, "--partitions", "2"))
        .contains("1,500 points", "from features", "partitions: 2");
    assertThat(edges()).isEqualTo(Edge.onOneMachine(points, 1));
  }

  @Test
  void parquetMayHoldNumericColumnsBesideText() throws IOException {
    PointSet points = Family.LATTICE.generate(100, 2, 0);
    String[] columns = {"'a' AS name", "int(features[0]) AS x", "id", "float(features[1]) AS y"};
    assertThat(run(parquet(LocalSpark.table(points).selectExpr(columns)))).contains("from x, y");
    assertThat(edges()).isEqualTo(Edge.onOneMachine(points, 1));
  }

  @Test
  void csvMayHaveQuotesSpacesAndOtherColumns() throws IOException {
    Path input = csv("key, name, x\n30,\"a, \"\"b\"\"\", 0.1\n\n10,b,1e1\n20,c,\"4\"\n");
    run(input, "--id-column", "key", "--columns", "x");
    assertThat(edges())
        .containsExactly(
            new Edge(10, 0, 20, 6), new Edge(20, 0, 30, 4 - 0.1), new Edge(30, 0, 20, 4 - 0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "7,1,north | id 7, column 'y': 'north' is not a number",
        "7,,1 | id 7, column 'x': '' is not a number",
        "7,1 | the line of id 7 does not have the header's 3 cells",
        "7,1,2,3 | the line of id 7 does not have the header's 3 cells",
        "7.5,1,2 | the id '7.5' is not an integer",
      })
  void aBadCsvLineIsNamedAndNothingIsWritten(String line, String message) throws IOException {
    Path input = csv("id,x,y\n1,0,0\n" + line + "\n2,1,1\n");
    assertThatThrownBy(() -> run(input))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
    assertThat(output()).doesNotExist();
  }

  @Test
  void aFileThatIsMissingOrOfAnotherFormatIsAMistake() throws IOException {
    assertThat(mistakeIn(folder.resolve("absent"))).contains("absent", "not exist");
    assertThat(mistakeIn(csv("id,x\n1,0\n2,1\n"), "--format", "parquet"))
        .contains("--format", "points.csv is not a Parquet file");
  }

  @Test
  void csvFilesWhoseColumnsAreInAnotherOrderAreAMistake() throws IOException {
    csv("id,x,y\n1,0,5\n2,1,5\n");
    Files.writeString(folder.resolve("more.csv"), "id,y,x\n3,5,2\n");
    assertThat(mistakeIn(folder, "--format", "csv")).contains("header");
  }

  @Test
  void anExistingOutputIsKept() throws IOException {
    Path input = csv("id,x\n1,0\n2,1\n");
    Files.writeString(output(), "old");
    assertThatThrownBy(() -> run(input)).hasMessageContaining("exists already");
    assertThat(output()).hasContent("old");
  }

  private Path parquet(Dataset<Row> table) {
    Path path = folder.resolve("points");
    table.write().parquet(path.toString());
    return path;
  }

  private Path csv(String text) throws IOException {
    return Files.writeString(folder.resolve("points.csv"), text);
  }

  private Path output() {
    return folder.resolve("edges");
  }

  private String run(Path input, String... options) throws IOException {
    Stream<String> common = Stream.of(input.toString(), "-k", "1", "-o", output().toString());
    String[] arguments = Stream.concat(common, Stream.of(options)).toArray(String[]::new);
    return SubmitCommand.parse(arguments).writeGraph(SESSION);
  }

  private String mistakeIn(Path input, String... options) {
    return SubmitCommand.mistake(catchThrowable(() -> run(input, options))).orElseThrow();
  }

  private List<Edge> edges() {
    return Edge.collect(SESSION.read().parquet(output().toString()));
  }
}
