package allknn.io.outside;

import static allknn.io.Fixtures.DEFAULTS;
import static allknn.io.Fixtures.GRAPH;
import static allknn.io.Fixtures.assertRefused;
import static allknn.io.Fixtures.file;
import static allknn.io.Fixtures.points;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.SparseGraph;
import allknn.io.Fixtures;
import allknn.io.GraphFiles;
import allknn.io.PointFiles;
import allknn.io.PointTable;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.graphs.EdgeList;
import allknn.io.internal.graphs.GraphCodec;
import allknn.io.internal.graphs.GraphContent;
import allknn.io.internal.graphs.LabelIndex;
import allknn.io.internal.points.PointReader;
import allknn.io.internal.points.PointReaders;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adds two formats as another module does: from its own package, through META-INF/services. */
public class AddedFormatsTest {
  /** Starts as Parquet does, which io alone refuses. Rows of two signed bytes follow. */
  private static final String SIGNATURE = "PAR1\u0015pairs";

  private static final byte[] PAIRS = (SIGNATURE + "\1\2\3\4").getBytes(ISO_8859_1);
  private static final AtomicInteger CREATED = new AtomicInteger();

  @TempDir Path folder;

  @Test
  void anAddedFormatIsFoundByItsSignatureAndTakesTheOptions() throws IOException {
    Path file = Files.write(folder.resolve("misnamed.csv"), PAIRS);
    assertThat(PointFiles.read(file).points()).isEqualTo(points(2, 1, 2, 3, 4));
    PointTable table = PointFiles.read(file, DEFAULTS.withIdColumn("left"));
    assertThat(table.summary()).isEqualTo("using column right; labels from left");
    assertThat(table.labels()).contains(List.of("1", "3"));
  }

  @Test
  void anAddedFormatIsFoundByItsName() {
    assertThat(PointReaders.named("pairs")).isInstanceOf(BytePairs.class);
    assertRefused(() -> PointReaders.named("triples"), "no module", "triples");
  }

  @Test
  void aFormatThatNeedsAFileRefusesAPipeAndGzip() throws IOException {
    assertRefused(() -> Fixtures.read(PAIRS, DEFAULTS), "a file of pairs", "from a pipe");
    Path packed = Files.write(folder.resolve("a.gz"), Fixtures.gzip(PAIRS));
    assertRefused(() -> PointFiles.read(packed), "a file of pairs", "gunzip");
  }

  @Test
  void theBuiltInFormatsLookForNoOthers() throws IOException {
    int before = CREATED.get();
    for (String name : List.of("numpy/f8.npy", "points/places.csv", "points/scan.ply")) {
      PointFiles.read(file(name));
    }
    for (String name : List.of("g.npz", "g.csv")) {
      GraphFiles.write(GRAPH, folder.resolve(name));
      GraphFiles.read(folder.resolve(name), GRAPH.size());
    }
    assertThat(CREATED).hasValue(before);
    PointFiles.read(Files.writeString(folder.resolve("a.unknown"), "1,2\n3,4\n"));
    assertThat(CREATED).hasValue(before + 1);
  }

  @Test
  void anAddedGraphFormatIsWrittenAndRead() throws IOException {
    SparseGraph ring = SparseGraph.of(new int[] {0, 1, 2, 3}, new int[] {1, 2, 0}, null);
    Path file = folder.resolve("g.nearest");
    GraphFiles.write(ring, file);
    assertThat(file).hasBinaryContent(new byte[] {1, 2, 0});
    assertThat(GraphFiles.read(file, 3)).isEqualTo(ring);
  }

  /** Reads the whole file by its path, as a library for Parquet or HDF5 would. */
  public static final class BytePairs implements PointReader {
    public BytePairs() {
      CREATED.incrementAndGet();
    }

    @Override
    public String name() {
      return "pairs";
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
      return source.startsWith(SIGNATURE);
    }

    @Override
    public ParsedPoints read(Source source, ReadSettings settings) throws IOException {
      byte[] bytes = Files.readAllBytes(source.file("a file of pairs"));
      PointCollector rows =
          new PointCollector(new ColumnChoice(2, List.of("left", "right"), Map.of(), settings));
      for (int i = SIGNATURE.length(); i < bytes.length; i += 2) {
        rows.addRow(new double[] {bytes[i], bytes[i + 1]}, 0);
      }
      return rows.build(List.of());
    }
  }

  /** A byte for each point, which is the index of its first neighbour. */
  public static final class NearestBytes implements GraphCodec {
    public NearestBytes() {
      CREATED.incrementAndGet();
    }

    @Override
    public String name() {
      return "nearest";
    }

    @Override
    public boolean recognizes(Source source) {
      return source.hasExtension("nearest");
    }

    @Override
    public SparseGraph read(Source source, int size, LabelIndex labels) throws IOException {
      EdgeList edges = new EdgeList(size, false);
      for (int point = 0; point < size; point++) {
        edges.add(point, source.bytes().read(), 0);
      }
      return edges.toGraph();
    }

    @Override
    public void write(GraphContent content, ByteOutput out) throws IOException {
      SparseGraph graph = content.graph();
      for (int point = 0; point < graph.size(); point++) {
        out.bytes(new byte[] {(byte) graph.neighbor(point, 0)});
      }
    }
  }
}
