package allknn.bench.internal.rows;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import allknn.api.InvalidInputException;
import allknn.api.RunStats;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves rows as they finish, to {@code rows.csv} and {@code rows.jsonl}, and reads them back. */
public final class RowFiles {
  /** The file that holds all of each row, as one JSON object a line. */
  public static final String JSON = "rows.jsonl";

  private static final String CSV = "rows.csv";
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();
  private static final List<String> COUNTERS =
      List.of(
          RunStats.DISTANCES,
          RunStats.TREE_POINTS_TOUCHED,
          RunStats.SET_OPERATIONS,
          RunStats.TREE_NODES,
          RunStats.TREE_DEPTH,
          RunStats.LARGEST_NBR,
          RunStats.LARGEST_FRD);
  private static final List<String> SETUP =
      List.of("algorithm", "tree", "ball", "store", "kernel", "setting", "blas", "java", "flags");

  private RowFiles() {}

  /** Adds a row to the end of both files. */
  public static void append(Path folder, Row row) throws IOException {
    Map<String, String> cells = cells(row);
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      if (!Files.exists(folder.resolve(CSV))) {
        csv.writeRecord(cells.keySet());
      }
      csv.writeRecord(cells.values());
    }
    Files.writeString(folder.resolve(JSON), GSON.toJson(row) + "\n", CREATE, APPEND);
    Files.writeString(folder.resolve(CSV), text.toString(), CREATE, APPEND);
  }

  /** Reads the rows that were saved in a folder. */
  public static List<Row> read(Path folder) throws IOException {
    Path file = folder.resolve(JSON);
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(
          folder + " has no " + JSON + "; name a folder that compare or scaling wrote");
    }
    List<Row> rows = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      Row row = parse(line);
      if (row == null) {
        throw new InvalidInputException(
            file + ", line " + (rows.size() + 1) + " is not a whole row; delete that line");
      }
      rows.add(row);
    }
    return rows;
  }

  private static @Nullable Row parse(String line) {
    try {
      Row row = GSON.fromJson(line, Row.class);
      boolean whole =
          row != null
              && Stream.of(row.data(), row.rival(), row.status(), row.note(), row.seconds())
                  .allMatch(Objects::nonNull)
              && Stream.of(row.counters(), row.setup(), row.provenance())
                  .allMatch(Objects::nonNull);
      return whole ? row : null;
    } catch (JsonParseException e) {
      return null;
    }
  }

  private static Map<String, String> cells(Row row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("data", row.data());
    values.put("n", row.n());
    values.put("d", row.d());
    values.put("k", row.k());
    values.put("seed", row.seed());
    values.put("rival", row.rival());
    values.put("threads", row.threads());
    values.put("status", row.status());
    values.put("medianSeconds", row.ok() ? row.warm().median() : null);
    values.put("minSeconds", row.ok() ? row.warm().min() : null);
    values.put("maxSeconds", row.ok() ? row.warm().max() : null);
    values.put("runs", row.seconds().size());
    values.put("coldSeconds", row.coldSeconds());
    values.put("wrongRows", row.wrongRows());
    values.put("peakHeapBytes", row.peakHeapBytes());
    values.put("peakResidentBytes", row.peakResidentBytes());
    values.put("work", row.counters().isEmpty() ? null : row.work());
    COUNTERS.forEach(name -> values.put(name, row.counters().get(name)));
    values.put("note", row.note());
    SETUP.forEach(name -> values.put(name, row.setup().get(name)));
    values.put("peerVersion", row.setup().get("version"));
    values.putAll(row.provenance());
    values.put("firstCallMedianSeconds", row.hasFirstCalls() ? row.firstCall().median() : null);
    Map<String, String> cells = new LinkedHashMap<>();
    values.forEach((name, value) -> cells.put(name, value == null ? "" : value.toString()));
    return cells;
  }
}
