package allknn.api.internal.prepare;

import allknn.api.KnnAlgorithm;
import allknn.api.Metric;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import org.jspecify.annotations.Nullable;

/**
 * Points after the front steps: mapped for their metric, and scaled so that keys are normal
 * doubles. Indices are those of the input. The value does not depend on k or on the algorithm, and
 * is safe to share.
 */
public final class PreparedPoints {
  private final Embedding embedding;
  private final PointSet unscaled;
  private final PointSet points;
  private volatile @Nullable Duplicates duplicates;

  private PreparedPoints(PointSet unscaled, Embedding embedding) {
    this.embedding = embedding;
    this.unscaled = unscaled;
    points = embedding.scale().apply(unscaled);
  }

  /**
   * Prepares points for a search, at a scale that is chosen for them.
   *
   * @throws allknn.api.InvalidInputException if the metric cannot measure a point, or no scale
   *     keeps all distinct points apart
   */
  public static PreparedPoints of(PointSet input, Metric metric, Run run) {
    PreparedPoints prepared = forMeasuring(input, metric, run);
    Resolution.require(prepared.unscaled, prepared.embedding.scale(), run);
    return prepared;
  }

  /** Does what {@link #of} does, but accepts distinct points whose key underflows. */
  public static PreparedPoints forMeasuring(PointSet input, Metric metric, Run run) {
    PointSet mapped = Embedding.map(input, metric, run);
    Scale scale =
        Scale.of(
            Uncopied.ACCESS.largestMagnitude(mapped),
            Uncopied.ACCESS.smallestMagnitude(mapped),
            mapped.dimension());
    return new PreparedPoints(mapped, new Embedding(metric, scale));
  }

  /**
   * Prepares points in an embedding that was chosen elsewhere, so that they can be compared with
   * the other points in it. The caller has checked that its scale suits them.
   */
  public static PreparedPoints in(Embedding embedding, PointSet input, Run run) {
    return new PreparedPoints(Embedding.map(input, embedding.metric(), run), embedding);
  }

  /** Returns the points that keys are computed on. */
  public PointSet points() {
    return points;
  }

  /** Returns the points as the metric maps them, before scaling. */
  public PointSet unscaled() {
    return unscaled;
  }

  public Embedding embedding() {
    return embedding;
  }

  /** Returns the metric's distance between two points, with the bits that a graph would hold. */
  public double distance(int a, int b) {
    return embedding.distance(points.squaredDistance(a, b));
  }

  /** Returns which points are equal. The first call finds them, and later calls reuse that. */
  public Duplicates duplicates(Run run) {
    Duplicates found = duplicates;
    if (found == null) {
      found = Duplicates.of(points, run);
      duplicates = found;
    }
    return found;
  }

  /**
   * Returns every point's k nearest others and their keys, for 1 ≤ k &lt; n. The algorithm sees
   * each distinct point once, unless it accepts duplicates and they are rare.
   */
  public NeighborTable search(KnnAlgorithm algorithm, int k, Run run) {
    if (algorithm.acceptsDuplicates() && !DuplicateSample.seemsCommon(points, run)) {
      return searchChecked(algorithm, points, k, run);
    }
    Duplicates all = duplicates(run);
    int distinct = all.distinctCount();
    if (distinct == points.size()) {
      return searchChecked(algorithm, points, k, run);
    }
    int distinctK = Math.min(k, distinct - 1);
    long edges = (long) points.size() * k + (long) distinct * distinctK;
    Limits.requireHeap(
        Limits.bytesOf(points.size(), points.dimension(), edges),
        "the points, their graph, and the graph of the " + distinct + " distinct ones");
    NeighborTable amongDistinct =
        distinct == 1 ? null : searchChecked(algorithm, all.distinctPoints(), distinctK, run);
    return DuplicateExpansion.expand(all, amongDistinct, k, run);
  }

  private static NeighborTable searchChecked(
      KnnAlgorithm algorithm, PointSet points, int k, Run run) {
    NeighborTable table = algorithm.search(points, k, run);
    if (table == null || table.size() != points.size() || table.k() != k) {
      throw new IllegalStateException(
          algorithm.getClass().getName() + " did not return " + points.size() + " rows of " + k);
    }
    return table;
  }
}
