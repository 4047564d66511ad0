package allknn.bench.internal.jmh;

import allknn.AllKnn;
import allknn.AllKnnPlugin;
import allknn.Slot;
import allknn.api.BallEstimator;
import allknn.api.KnnAlgorithm;
import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.TreeBuilder;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Map;

/**
 * A stand-in algorithm that captures its arguments for a benchmark: the parts chosen by name, those
 * of plug-ins included, and the prepared points.
 */
public final class PartCapture implements KnnAlgorithm {
  private static final String NAME = "jmh-capture";

  private final TreeBuilder tree;
  private final BallEstimator ball;
  private final NeighborStore store;

  @Inject
  public PartCapture(TreeBuilder tree, BallEstimator ball, NeighborStore store) {
    this.tree = tree;
    this.ball = ball;
    this.store = store;
  }

  static Given capture(Workload workload, Map<Slot, String> parts) throws IOException {
    AllKnn.Builder builder =
        AllKnn.builder()
            .algorithm(NAME)
            .threads(1)
            .plugin(
                new AllKnnPlugin() {
                  @Override
                  protected void configure() {
                    bindAlgorithm(NAME).to(PartCapture.class);
                  }
                });
    workload.pluginJars().forEach(builder::pluginJar);
    parts.forEach(builder::part);
    try {
      builder.build().run(workload.points(), workload.k);
    } catch (Captured captured) {
      return captured.given;
    }
    throw new IllegalArgumentException(workload.data + " has too few distinct points to search");
  }

  @Override
  public String description() {
    return "hands over what it is given";
  }

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    throw new Captured(new Given(points, k, tree, ball, store));
  }

  record Given(PointSet points, int k, TreeBuilder tree, BallEstimator ball, NeighborStore store) {}

  private static final class Captured extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Given given;

    Captured(Given given) {
      this.given = given;
    }
  }
}
