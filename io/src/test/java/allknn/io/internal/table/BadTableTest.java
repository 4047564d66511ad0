package allknn.io.internal.table;

import static allknn.io.Fixtures.DEFAULTS;
import static allknn.io.Fixtures.assertRefused;
import static allknn.io.Fixtures.gzip;
import static allknn.io.Fixtures.read;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No bad cell turns a column into text, and no row is dropped. */
class BadTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"", "NaN", "-inf", "1e999", "n/a", "#N/A", "about 3", "(3)", "3-", "3f", "0x1p3"})
  void aBadCellIsNamedWhereverItStands(String cell) {
    assertRefused(() -> read("x,y\n1,2\n3," + cell + "\n5,6\n"), "line 3, column 2 (y)");
    assertRefused(() -> read("x,y\n" + cell + ",2\n3,4\n"), "line 2, column 1 (x)");
    assertRefused(() -> read(cell + ",2\n3,4\n5,6\n"), "line 1, column 1");
    assertRefused(() -> read("1,2\r\n".repeat(30_000) + cell + ",2\n"), "line 30001, column 1");
  }

  @Test
  void aColumnThatStartsBadlyIsStillNumeric() {
    assertRefused(() -> read("x,y\n" + "1,\n".repeat(500) + "1,2\n"), "line 2, column 2 (y)");
    assertRefused(
        () -> read("x,y\n" + "1,soon\n".repeat(300) + "1,2\n".repeat(400)),
        "line 2, column 2 (y) is 'soon'");
  }

  @Test
  void aFirstRowWithoutNumbersIsNoHeader() {
    assertRefused(() -> read("NA,NA\n1,2\n3,4\n"), "line 1, column 1");
    assertRefused(() -> read("a,,\nb,1,2\nc,3,4\n"), "line 1, column 2");
    assertRefused(() -> read("x,y\nm,kg\n1,2\n"), "line 2, column 1 (x)", "units");
  }

  @Test
  void linesAreCountedInsideQuotes() {
    assertRefused(() -> read("\"a\r\nb\",1\nc,2\nd,?\n"), "line 4, column 2");
  }

  @Test
  void raggedRowsAreRefused() {
    assertRefused(() -> read("1,2\n3,4\n5\n"), "line 3 has 1 cell,");
    assertRefused(() -> read("1,2\n3,4,5\n"), "line 2 has 3 cells");
    assertRefused(() -> read("1 2\n3 4 5\n6 7 8\n"), "line 1 has 2 cells", "--skip 1");
    assertRefused(() -> read("x,y\n1,5,2,5\n3,5,4,5\n"), "line 1 has 2 cells", "have 4");
  }

  @Test
  void twoReadingsNameTheOptionThatSettlesThem() {
    assertRefused(() -> read("1,234;5\n6;7\n"), "line 1, column 1", "two ways", "--decimal");
    assertRefused(() -> read("0.5,1\n\"1,234\",2\n"), "line 2, column 1", "two ways");
    assertRefused(() -> read("0,5;1\n1.234;2\n"), "line 2, column 1", "two ways");
    assertRefused(() -> read("0,5;1,5\n1.25;2\n"), "line 2, column 1", "--decimal");
    assertRefused(() -> read("1,05\n2,50\n"), "two numbers or as one", "--separator");
    assertRefused(() -> read("price\n1,5\n2,25\n"), "two numbers or as one", "--decimal");
  }

  @Test
  void aRowOfTotalsIsNoPoint() {
    assertRefused(() -> read("name,x\na,1\nb,2\nTotal,3\n"), "line 4 sums up");
  }

  @Test
  void anOpenQuoteSwallowsNoRows() {
    assertRefused(() -> read("a,1\n\"b,2\nc,3\n"), "line 2, column 1", "not closed");
    assertRefused(() -> read("\"a,1\n\"b\",2\nc,3\n"), "line 1, column 1", "not closed");
  }

  @Test
  void aTableWithoutNumbersSaysSo() {
    assertRefused(() -> read(""), "no points");
    assertRefused(() -> read("# nothing\nx,y\n"), "no points");
    assertRefused(() -> read("a:1\nb:2\n"), "no cell", "--separator");
    assertRefused(() -> read("id,name\n1,a\n2,b\n"), "no column is left", "id (row numbers)");
    assertRefused(() -> read("PK\3\4sheet"), ".xlsx");
    assertRefused(() -> read("\3\0\0\0\0\0\0?"), "--format fvecs");
  }

  @Test
  void aWrongChoiceOfColumnsListsTheRightOnes() {
    String text = "x,y,y\n1,2,3\n";
    assertRefused(() -> read(text, DEFAULTS.withColumns(List.of("z"))), "'z'", "x, y, y");
    assertRefused(() -> read(text, DEFAULTS.withColumns(List.of("0"))), "from 1 to 3");
    assertRefused(() -> read(text, DEFAULTS.withColumns(List.of("y"))), "both named 'y'");
    assertRefused(() -> read(text, DEFAULTS.withColumns(List.of("x", "1-2"))), "twice");
    assertRefused(() -> read(text, DEFAULTS.withIdColumn("1-2")), "one column");
    assertRefused(() -> DEFAULTS.withSeparator('.'), "cannot separate");
    assertRefused(() -> DEFAULTS.withDecimalMark(';'), "decimal mark");
    assertRefused(() -> DEFAULTS.withSkippedLines(-1), "0 or more");
  }

  @Test
  void overlongLinesAreRefused() {
    assertRefused(() -> read("1,2\n3,4\n" + "7".repeat(5 << 20)), "line 3", "4 MiB");
    assertRefused(() -> read("1,".repeat(100_001)), "line 1", "100,000 cells");
  }

  @Test
  void commentsThatHideTheTableAreRefusedWithTheirLimit() {
    String comments = ("# " + "c".repeat(1000) + "\n").repeat(9000);
    assertRefused(() -> read(comments + "1,2\n3,4\n"), "above the table", "8 MiB");
  }

  @Test
  void aGzipThatIsCutShortIsRefused() throws IOException {
    byte[] packed = gzip("1,2\n3,4\n".getBytes(UTF_8));
    assertRefused(() -> read(Arrays.copyOf(packed, packed.length - 3), DEFAULTS), "cut short");
  }

  @Test
  void aMessageCannotSteerTheTerminal() {
    assertRefused(() -> read("1,2\n3,\u001b[2J\n"), "'?[2J'");
  }
}
