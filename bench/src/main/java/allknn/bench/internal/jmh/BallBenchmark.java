package allknn.bench.internal.jmh;

import allknn.Slot;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.Run;
import allknn.api.SplitTree;
import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The ball slot: encloses every node of the default tree. */
@SuppressWarnings("NullAway.Init")
public class BallBenchmark extends Workload {
  private BallEstimator estimator;
  private SplitTree tree;

  @Setup
  public void setUp() throws IOException {
    PartCapture.Given given = PartCapture.capture(this, Map.of(Slot.BALL, name));
    estimator = given.ball();
    tree = given.tree().build(given.points(), Run.create(1));
  }

  @Benchmark
  public Balls enclose() {
    return Balls.of(tree, estimator, Run.create(1));
  }
}
