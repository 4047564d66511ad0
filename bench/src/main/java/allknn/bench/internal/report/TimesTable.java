package allknn.bench.internal.report;

import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Timings;
import java.util.List;

/** The table of every row's figures. */
final class TimesTable {
  private static final String EXPLANATION =
      "Seconds from points in memory to a graph in input order. A first call is the first run of a"
          + " new JVM, set-up included; the other runs follow a warm-up. A cold run is the first of a"
          + " rival that needs no warm-up, and counts only where a note says so. Every result was"
          + " verified.";

  private TimesTable() {}

  static void addTo(Report report, List<Row> rows) {
    report.section("Measurements", EXPLANATION);
    report.table("Measurements", table(rows));
  }

  private static Table table(List<Row> rows) {
    Table table =
        new Table(
            List.of(
                "set",
                "k",
                "rival",
                "threads",
                "first call s",
                "min - max",
                "JVMs",
                "median s",
                "min - max",
                "runs",
                "cold s",
                "wrong rows",
                "heap MB",
                "resident MB",
                "counted work",
                "note"));
    boolean swept = rows.stream().anyMatch(row -> row.peakHeapBytes() != null);
    for (Row row : rows) {
      table.add(
          List.of(
              row.set(),
              Integer.toString(row.k()),
              row.rival(),
              Integer.toString(row.threads()),
              row.hasFirstCalls() ? Figures.of(row.firstCall().median()) : "",
              row.hasFirstCalls() ? range(row.firstCall()) : "",
              row.hasFirstCalls() ? Integer.toString(row.firstCall().seconds().size()) : "",
              Figures.of(row.warm().median()),
              row.ok() ? range(row.warm()) : "",
              row.ok() ? Integer.toString(row.seconds().size()) : "",
              row.hasFirstCalls() ? "" : Figures.of(row.coldSeconds()),
              wrongShare(row),
              Figures.megabytes(row.peakHeapBytes()),
              swept ? "" : Figures.megabytes(row.peakResidentBytes()),
              swept && row.work() > 0 ? Figures.whole((double) row.work()) : "",
              note(row)));
    }
    return table;
  }

  private static String range(Timings times) {
    return Figures.of(times.min()) + " - " + Figures.of(times.max());
  }

  /** Returns the share of wrong rows, or nothing if there are none. */
  static String wrongShare(Row row) {
    Integer wrong = row.wrongRows();
    return wrong == null || wrong == 0 ? "" : Figures.of(100.0 * wrong / row.n()) + "%";
  }

  static String note(Row row) {
    return row.ok() ? row.note() : row.status() + ": " + row.note();
  }
}
