package allknn.bench.internal.jmh;

import allknn.Slot;
import allknn.api.Run;
import allknn.api.SplitTree;
import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The tree slot: builds one tree. */
@SuppressWarnings("NullAway.Init")
public class TreeBenchmark extends Workload {
  private PartCapture.Given given;

  @Setup
  public void setUp() throws IOException {
    given = PartCapture.capture(this, Map.of(Slot.TREE, name));
  }

  @Benchmark
  public SplitTree build() {
    return given.tree().build(given.points(), Run.create(1));
  }
}
