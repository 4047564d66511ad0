package allknn.bench;

import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.RowFiles;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the command, in this JVM. */
record Invocation(int status, String out, String err, Path output) {
  /** Runs the words of {@code line}, then {@code more}, with {@code -o output}. */
  static Invocation of(Path output, String line, Object... more) {
    List<String> words = new ArrayList<>(Splitter.on(' ').splitToList(line));
    for (Object word : more) {
      words.add(word.toString());
    }
    words.addAll(List.of("-o", output.toString()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString(), output);
  }

  List<Row> rows() throws IOException {
    return RowFiles.read(output);
  }

  Row row(String rival) throws IOException {
    return rows().stream().filter(row -> row.rival().equals(rival)).findFirst().orElseThrow();
  }
}
