package allknn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.AllKnn;
import allknn.api.KnnGraph;
import allknn.api.PointSet;
import allknn.io.GraphFiles;
import allknn.io.PointFiles;
import allknn.testkit.Family;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphCommandTest {
  private static final String HEADER = "source,target,distance\n";
  private static final String LINE = "0.5\n0.5\n2\n";

  @TempDir Path folder;

  @Test
  void standardOutputCarriesOnlyTheGraph() {
    Outcome outcome = Outcome.piping(LINE, "graph", "-", "-k", 1);
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).isEqualTo(HEADER + "0,1,0.0\n1,0,0.0\n2,0,1.5\n");
    assertThat(outcome.err()).isEqualTo("allknn: 3 points; using column 1\n");
  }

  @Test
  void selfAndSymmetryCombine() {
    assertThat(
            Outcome.piping(LINE, "graph", "-", "-k", 1, "--symmetric", "union", "--include-self")
                .out())
        .isEqualTo(HEADER + "0,0,0.0\n0,1,0.0\n0,2,1.5\n1,1,0.0\n1,0,0.0\n2,2,0.0\n2,0,1.5\n");
    assertThat(Outcome.piping(LINE, "graph", "-", "-k", 1, "--symmetric", "mutual").out())
        .isEqualTo(HEADER + "0,1,0.0\n1,0,0.0\n");
  }

  @Test
  void aFileInGivesTheExactGraphOutAndStatsSayWhatRan() throws IOException {
    PointSet points = Family.CLUSTERS.generate(300, 3, 1);
    Path input = folder.resolve("points.npy");
    Path output = folder.resolve("graph.npz");
    Path stats = folder.resolve("stats.json");
    PointFiles.write(points, input);
    Outcome outcome =
        Outcome.of(
            "graph",
            input,
            "-k",
            4,
            "-o",
            output,
            "--stats",
            stats,
            "--algorithm",
            "kdtree",
            "--threads",
            3);
    assertThat(outcome.out()).isEmpty();
    KnnGraph expected = AllKnn.builder().algorithm("bruteforce").build().graph(points, 4);
    assertThat(GraphFiles.read(output, 300)).isEqualTo(expected.asSparse());
    JsonObject json = JsonParser.parseString(Files.readString(stats)).getAsJsonObject();
    assertThat(json.get("algorithm").getAsString()).isEqualTo("kdtree");
    assertThat(json.get("kernel").getAsString()).isEqualTo("scalar");
    assertThat(json.get("threads").getAsInt()).isEqualTo(3);
    assertThat(json.getAsJsonObject("seconds").keySet()).contains("read", "compute", "write");
    assertThat(json.getAsJsonObject("counters").get("distances").getAsLong()).isGreaterThan(1200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,lat,lon;a,60,179;b,60,-179",
        "name,Longitude,Latitude;a,179,60;b,-179,60",
        "name,people,pickup_lng,decimalLatitude;a,5,179,60;b,9,-179,60",
        "name,is_long,lon,lat;a,1,179,60;b,0,-179,60",
        "name,east,lat;a,179,60;b,-179,60",
        "name,p,q;a,60,179;b,60,-179"
      })
  void haversineFindsItsColumnsByNameAndElseTakesLatitudeFirst(String table) {
    Outcome outcome =
        Outcome.piping(
            table.replace(';', '\n'),
            "graph",
            "-",
            "-k",
            1,
            "--metric",
            "haversine",
            "--id-column",
            "name");
    assertThat(outcome.out()).startsWith(HEADER + "a,b,111.19");
  }

  @Test
  void haversineDoesNotGuessAmongMoreColumns() {
    Outcome outcome =
        Outcome.piping("a,b,c\n1,2,3\n4,5,6\n", "graph", "-", "-k", 1, "--metric", "haversine");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("--columns LATITUDE,LONGITUDE");
  }

  @Test
  void placesMeasuredAsAPlaneGetANote() {
    assertThat(Outcome.piping("lat,lon\n1,2\n3,4\n", "graph", "-", "-k", 1).err())
        .contains("--metric haversine");
    assertThat(Outcome.piping("latency,along\n1,2\n3,4\n", "graph", "-", "-k", 1).err())
        .doesNotContain("haversine");
  }

  @Test
  void tableOptionsReachTheReader() {
    Outcome outcome =
        Outcome.piping(
            "junk\n1\t2\n7\t1,250\n8\t2,750\n",
            "graph",
            "-",
            "-k",
            1,
            "--skip",
            1,
            "--header",
            "--separator",
            "tab",
            "--decimal",
            ",",
            "--columns",
            2,
            "--format",
            "csv",
            "--encoding",
            "UTF-8");
    assertThat(outcome.out()).isEqualTo(HEADER + "0,1,1.5\n1,0,1.5\n");
  }
}
