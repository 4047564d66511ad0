package allknn.bench.internal.report;

import allknn.bench.internal.rows.Row;
import java.util.List;

/** The reports that are one table: of {@code crosscheck} and of {@code jmh}. */
public final class TableReports {
  /** Counter: the inputs on which a combination equalled the reference. */
  public static final String EQUAL = "inputsEqual";

  /** Counter: the inputs that a combination refused as past one of its limits. */
  public static final String REFUSED = "inputsRefused";

  private TableReports() {}

  /** Lists what became of each combination. */
  public static Report crosscheck(List<Row> rows) {
    Table table = new Table(List.of("algorithm", "result", "equal", "refused", "note"));
    for (Row row : rows) {
      long refused = row.counters().getOrDefault(REFUSED, 0L);
      table.add(
          List.of(
              row.rival(),
              row.status().toString(),
              Long.toString(row.counters().getOrDefault(EQUAL, 0L)),
              refused == 0 ? "" : Long.toString(refused),
              row.note()));
    }
    Report report = new Report("allknn: cross-check", rows);
    report.section(
        "Against the reference",
        "The inputs on which every neighbour and distance had the reference's bits, and those that"
            + " a part refused as past its stated limit.");
    report.table("Inputs checked against the reference", table);
    return report;
  }

  /** Lists JMH's iterations. */
  public static Report jmh(List<Row> rows) {
    Table table =
        new Table(List.of("set", "k", "benchmark", "median ms", "min - max", "iterations", "note"));
    for (Row row : rows) {
      table.add(
          List.of(
              row.set(),
              Integer.toString(row.k()),
              row.rival(),
              Figures.of(1e3 * row.warm().median()),
              row.ok()
                  ? Figures.of(1e3 * row.warm().min()) + " - " + Figures.of(1e3 * row.warm().max())
                  : "",
              Integer.toString(row.seconds().size()),
              TimesTable.note(row)));
    }
    Report report = new Report("allknn: JMH benchmarks", rows);
    report.section(
        "Times", "Milliseconds for one call. JMH's own figures are in the jmh-*.json files.");
    report.table("Times", table);
    return report;
  }
}
