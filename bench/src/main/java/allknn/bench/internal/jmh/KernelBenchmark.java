package allknn.bench.internal.jmh;

import allknn.api.KnnAlgorithm;
import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.tuned.Blocked;
import allknn.tuned.Tiled;
import allknn.tuned.internal.simd.KernelSwitch;
import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * The kernels: one engine's search, on prepared points. The name is the engine's, followed by
 * {@code -scalar} in a JVM that lacks the vector module.
 */
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark extends Workload {
  private PartCapture.Given given;
  private KnnAlgorithm engine;

  @Setup
  public void setUp() throws IOException {
    given = PartCapture.capture(this, Map.of());
    engine = name.startsWith("tiled") ? new Tiled() : new Blocked();
    System.setProperty(KernelSwitch.PROPERTY, name.endsWith("-scalar") ? "scalar" : "vector");
    Run trial = Run.create(1);
    engine.search(given.points(), given.k(), trial);
    RunStats ran = trial.stats();
    if (name.endsWith("-scalar") != ran.kernel().equals("scalar")) {
      throw new IllegalStateException(
          name
              + " ran the "
              + ran.kernel()
              + " kernel; vectors need over 3 dimensions, k up to 128 and the vector module");
    }
  }

  @Benchmark
  public NeighborTable search() {
    return engine.search(given.points(), given.k(), Run.create(1));
  }
}
