package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.cli.internal.options.LowerCaseNames;
import allknn.io.internal.AtomicFile;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;

/** What {@code --stats} writes: what ran, on what, its time by phase, and its counted work. */
record StatsJson(
    RunStats stats, PointSet points, int k, Metric metric, double readSeconds, double writeSeconds)
    implements AtomicFile.Content {

  @Override
  public void writeTo(OutputStream stream) throws IOException {
    Writer out = new OutputStreamWriter(stream, UTF_8);
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    for (Map.Entry<String, String> label : stats.labels().entrySet()) {
      json.name(label.getKey()).value(label.getValue());
    }
    json.name("threads").value(stats.threads());
    json.name("metric").value(LowerCaseNames.of(metric));
    json.name("points").value(points.size());
    json.name("dimension").value(points.dimension());
    json.name("k").value(k);
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("read", readSeconds);
    seconds.putAll(stats.seconds());
    seconds.put("write", writeSeconds);
    writeNumbers(json.name("seconds"), seconds);
    writeNumbers(json.name("counters"), stats.counters());
    json.endObject();
    out.write('\n');
    out.flush();
  }

  private static void writeNumbers(JsonWriter json, Map<String, ? extends Number> numbers)
      throws IOException {
    json.beginObject();
    for (Map.Entry<String, ? extends Number> number : numbers.entrySet()) {
      json.name(number.getKey()).value(number.getValue());
    }
    json.endObject();
  }
}
