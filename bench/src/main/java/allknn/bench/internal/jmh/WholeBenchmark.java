package allknn.bench.internal.jmh;

import allknn.AllKnn;
import allknn.api.KnnGraph;
import allknn.api.PointSet;
import allknn.bench.internal.rival.Rival;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** A whole run: from points in memory to the graph, through {@link AllKnn}. */
@SuppressWarnings("NullAway.Init")
public class WholeBenchmark extends Workload {
  private AllKnn allKnn;
  private PointSet points;

  @Setup
  public void setUp() throws IOException {
    allKnn = Rival.parse(name).builder(pluginJars()).build();
    points = points();
  }

  @Benchmark
  public KnnGraph graph() {
    return allKnn.graph(points, k);
  }
}
