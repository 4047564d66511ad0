package allknn.io.internal.table;

import static allknn.io.Fixtures.DEFAULTS;
import static allknn.io.Fixtures.gzip;
import static allknn.io.Fixtures.joined;
import static allknn.io.Fixtures.points;
import static allknn.io.Fixtures.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.io.PointTable;
import allknn.io.ReadOptions;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table as people save it gives the points of a clean one. */
class TextTableTest {
  private static final PointSet CLEAN = points(2, 1.5, -2, 1234.25, 4);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2\n1234.25,4\n",
        "x,y\r\n1.5,-2\r\n1234.25,4",
        "x,y\r1.5,-2\r1234.25,4\r",
        "\ufeffx;y\n1.5;-2\n1234.25;4\n",
        "x;y\n1,5;-2\n1234,25;4\n",
        "1,5;-2\n1.234,25;4\n",
        "1,5;-2\n1\u00a0234,25;4\n",
        "1,5 -2\n1234,25 4\n",
        "1.5,-2\n\"1,234.25\",4\n",
        "\"1,5\",\"-2\"\n\"1234,25\",\"4\"\n",
        "x|y\n1.5|-2\n1234.25|4\n",
        "name\tx\ty\nPoint 1\t1.5\t-2\nPoint 2\t1234.25\t4\n",
        "   1.5    -2  \n1234.25 \t 4 # last\n",
        "name, x, y\n \"a, b\" , 1.5, -2\nc, 1234.25, 4\n",
        "name,x,y\n\"two\nlines\",1.5,-2\n\"Big\" 5\" nail,1234.25,4\n",
        "tags,x,y\n1;2;a,1.5,-2\n3;4;b,1234.25,4\n",
        "time,x,y\n2020-01-01 10:00:00,1.5,-2\n2020-01-02 10:00:00,1234.25,4\n",
        "# it's 5\" wide, \"open\n\n1.5,-2\n  \n#9,9\n1234.25,4\n,\n\n",
        "x,y,\n1.5,-2,\n1234.25,4,\n",
        "x,y\n1.5,-2,\n1234.25,4,\n",
        "x,y,remark\n1.5,-2,\n1234.25,4\n",
        "Survey of 2020\nx,y\n1.5,-2\n1234.25,4\n",
        "Survey,\n,\n1.5,-2\n1234.25,4\n",
        "My first survey\n1.5 -2\n1234.25 4\n",
        "Label,Place,\nname,x,y\na,1.5,-2\nb,1234.25,4\n",
        "sep=;\nx;y\n1,5;-2\n1234,25;4\n",
        "```csv\n1.5,-2\n1234.25,4\n```\n",
        "+15e-1,\u22122\n1.23425D+03,\uff14\n",
        "ID,x,y\n7,1.5,-2\n9,1234.25,4\n",
        "x,y,index\n1.5,-2,0\n1234.25,4,1\n",
        ",x,y\n0,1.5,-2\n1,1234.25,4\n",
        ",0,1\n5,1.5,-2\n3,1234.25,4\n",
        "Unnamed: 0,x,y\n0,1.5,-2\n1,1234.25,4\n",
        "\"\",\"x\",\"y\"\n\"1\",1.5,-2\n\"2\",1234.25,4\n",
        "\"x\" \"y\"\n\"8\" 1.5 -2\n\"5\" 1234.25 4\n",
        "x\ty\n1\t1.5\t-2\n2\t1234.25\t4\n",
        "# id x y\n1 1.5 -2\n2 1234.25 4\n",
        "#,x,y\n1,1.5,-2\n2,1234.25,4\n",
        "name,2019,2020\na,1.5,-2\nb,1234.25,4\n",
        "name,x,y\n#1 shop,1.5,-2\n# closed,0,0\nTotal,1234.25,4\n",
      })
  void everyFormGivesTheCleanPoints(String text) throws IOException {
    assertThat(read(text).points()).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "Cp1252"})
  void labelsSurviveEachEncoding(String encoding) throws IOException {
    byte[] bytes = "name,x,y\nZoë €,1.5,-2\nb,1234.25,4\n".getBytes(Charset.forName(encoding));
    PointTable table = read(bytes, DEFAULTS.withIdColumn("name"));
    assertThat(table.points()).isEqualTo(CLEAN);
    assertThat(table.labels()).contains(List.of("Zoë €", "b"));
    assertThat(table.notes()).hasSize(encoding.equals("Cp1252") ? 1 : 0);
  }

  @Test
  void aDeclaredEncodingIsUsed() throws IOException {
    Charset gbk = Charset.forName("GBK");
    ReadOptions options = DEFAULTS.withIdColumn("1").withEncoding(gbk);
    assertThat(read("北京,1\n上海,2\n".getBytes(gbk), options).labels()).contains(List.of("北京", "上海"));
  }

  @Test
  void everyMemberOfAGzipIsRead() throws IOException {
    byte[] members = joined(gzip("1.5,-2\n".getBytes(UTF_8)), gzip("1234.25,4\n".getBytes(UTF_8)));
    assertThat(read(members, DEFAULTS).points()).isEqualTo(CLEAN);
  }

  @Test
  void oneColumnIsOneDimension() throws IOException {
    assertThat(read("0\n3e-200\n1e-200\n").points()).isEqualTo(points(1, 0, 3e-200, 1e-200));
    assertThat(read("Run 7\n\nx\n0.0\n-0.0\n5").points()).isEqualTo(points(1, 0, -0.0, 5));
    assertThat(read(",0\n0,2.5\n1,3\n").points()).isEqualTo(points(1, 2.5, 3));
  }

  @Test
  void theSummaryNamesEveryColumn() throws IOException {
    PointTable table =
        read("id,name,kind,x,y,z,\n1,a,p,1,2,,\n2,b,q,3,4,,\n", DEFAULTS.withIdColumn("NAME"));
    assertThat(table.columns()).containsExactly("x", "y");
    assertThat(table.summary())
        .isEqualTo(
            "using columns x, y; labels from name; not using id (row numbers), kind (text),"
                + " z (empty)");
    assertThat(table.notes()).isEmpty();
  }

  @Test
  void columnsAreChosenByNamePositionOrRange() throws IOException {
    String text = "id,b,1,d\n1,2,3,bad\n5,6,7,8\n";
    ReadOptions header = DEFAULTS.withHeader(true);
    assertThat(read(text, header.withColumns(List.of("B", "id"))).points())
        .isEqualTo(points(2, 2, 1, 6, 5));
    assertThat(read(text, header.withColumns(List.of("2-3"))).columns()).containsExactly("b", "1");
    assertThat(read(text, header.withColumns(List.of("1"))).points()).isEqualTo(points(1, 3, 7));
  }

  @Test
  void aFilterDropsColumnsWithTheirBadCells() throws IOException {
    String text = "height,lon,lat,people\n" + ",2,1,n/a\n,2,1,5\n".repeat(200) + "9,2,1,5\n";
    PointTable table = read(text, DEFAULTS.withColumnFilter(names -> List.of("lat", "lon")));
    assertThat(table.columns()).containsExactly("lat", "lon");
    assertThat(table.points().point(400)).containsExactly(1, 2);
  }

  @Test
  void anIndexOfFractionsIsACoordinate() throws IOException {
    assertThat(read("index,x\n1.5,-2\n1234.25,4\n").points()).isEqualTo(CLEAN);
  }

  @Test
  void optionsSettleWhatTheFileLeavesOpen() throws IOException {
    String open = "1,234;5\n6;7\n";
    assertThat(read(open, DEFAULTS.withDecimalMark(',')).points().point(0)).contains(1.234);
    assertThat(read(open, DEFAULTS.withDecimalMark('.')).points().point(0)).contains(1234);
    String column = "1,05\n2,50\n";
    assertThat(read(column, DEFAULTS.withDecimalMark(',')).points())
        .isEqualTo(points(1, 1.05, 2.5));
    assertThat(read(column, DEFAULTS.withSeparator(',')).points())
        .isEqualTo(points(2, 1, 5, 2, 50));
    assertThat(read("\"7\n7,7\n1.5,-2\n1234.25,4", DEFAULTS.withSkippedLines(2)).points())
        .isEqualTo(CLEAN);
    assertThat(read("8,9\n1.5,-2\n1234.25,4", DEFAULTS.withHeader(true)).points()).isEqualTo(CLEAN);
  }

  @Test
  void namesThatPandasNumbersAreTakenForAHeaderWithANote() throws IOException {
    String text = "0,1,2\n" + "0.5,0.25,1.0\n".repeat(10);
    assertThat(read(text).points().size()).isEqualTo(10);
    assertThat(read(text).notes()).singleElement().asString().contains("--no-header");
    assertThat(read(text, DEFAULTS.withHeader(false)).points().size()).isEqualTo(11);
    assertThat(read("0,1\n" + "5,7\n".repeat(10)).points().size()).isEqualTo(11);
  }

  @Test
  void whatIsSkippedOrGuessedIsNoted() throws IOException {
    assertNote("Survey\nx,y\n1,2\n", "skipped line 1 as a title");
    assertNote("1,2\n,\n3,4\n", "all empty, such as line 2");
    assertNote("1,234\n5,678\n", "two numbers or as one");
    assertNote("1.234;5.678\n", "--decimal ','");
    assertNote("name,x\n#1,2\nb,3\n", "line 2 as a point");
    assertNote("code,x\na,1\nb,2\n77,3\n", "column 1 (code) was left out as text");
    assertNote("no,x\n1,7\n2,7\n3,7\n4,7\n5,7\n6,7\n7,7\n8,7\n", "column 1 (no) counts the rows");
    assertThat(read("a,1\na,2\n", DEFAULTS.withIdColumn("1")).notes())
        .singleElement()
        .asString()
        .contains("share a label, such as 'a'");
  }

  @Test
  void rowsMayBeWiderThanTheBuffer() throws IOException {
    PointSet wide = read(("0.123456789,".repeat(29_999) + "7\n").repeat(2)).points();
    assertThat(wide.dimension()).isEqualTo(30_000);
    assertThat(wide.coordinate(1, 29_999)).isEqualTo(7);
  }

  @Test
  void aLongRunOfCommentsIsPassed() throws IOException {
    assertThat(read("# remark\n".repeat(20_000) + "1.5,-2\n1234.25,4\n").points()).isEqualTo(CLEAN);
  }

  @Test
  void whatAnotherCsvLibraryWritesIsReadBackAcrossBufferEnds() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (LineDelimiter lineEnd : LineDelimiter.values()) {
      StringWriter text = new StringWriter();
      List<String> labels = new ArrayList<>();
      double[] values = random.doubles(12_000, -1e3, 1e3).toArray();
      char separator = ",;\t|".charAt(random.nextInt(4));
      try (CsvWriter csv =
          CsvWriter.builder().fieldSeparator(separator).lineDelimiter(lineEnd).build(text)) {
        csv.writeRecord("x", "label");
        for (double value : values) {
          StringBuilder label = new StringBuilder("<");
          random
              .ints(random.nextInt(8), 0, 11)
              .forEach(i -> label.append("a1é \",;\t\r\n#".charAt(i)));
          labels.add(label.append('>').toString());
          csv.writeRecord(Double.toString(value), label.toString());
        }
      }
      PointTable table = read(text.toString(), DEFAULTS.withIdColumn("label"));
      assertThat(table.points()).isEqualTo(points(1, values));
      assertThat(table.labels()).contains(labels);
    }
  }

  private static void assertNote(String text, String note) throws IOException {
    assertThat(read(text).notes()).singleElement().asString().contains(note);
  }
}
