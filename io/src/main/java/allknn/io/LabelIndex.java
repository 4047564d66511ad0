package allknn.io;

import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.SparseGraph;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds points by their labels. Where several share one, as towns do, an edge is first given to the
 * first of them, and {@link #tellApart} then finds which was meant.
 */
final class LabelIndex {
  /** Telling apart takes time in proportion to this, for each edge. */
  private static final int MAX_NAMESAKES = 1000;

  private static final int END = -1;

  /** Stands in for a distance, so that the nearest namesake matches best. */
  private static final double UNSTATED = -Double.MIN_VALUE;

  private static final double EARTH_RADIUS_KM = 6371.0088;

  private final List<String> labels;
  private final PointSet points;
  private final Metric metric;
  private final Map<String, Integer> firsts = new HashMap<>();

  /** For each point, the next with the same label. */
  private final int[] next;

  private boolean shared;

  LabelIndex(List<String> labels, PointSet points, Metric metric) {
    this.labels = labels;
    this.points = points;
    this.metric = metric;
    next = new int[labels.size()];
    for (int i = labels.size() - 1; i >= 0; i--) {
      Interrupts.check("reading");
      Integer later = firsts.put(key(labels.get(i)), i);
      next[i] = later == null ? END : later;
      shared |= later != null;
    }
  }

  boolean contains(String label) {
    return firsts.containsKey(key(label));
  }

  int firstPoint(String label, long line) {
    Integer point = firsts.get(key(label));
    if (point == null) {
      throw Messages.invalid(
          "line %d names %s, which is no point's label; give the points that the graph was made"
              + " from",
          line, Messages.quoted(label));
    }
    return point;
  }

  /**
   * Deals the edges of each label out to its points, as many to each and in their order, and leads
   * each edge to the namesake that lies at the stated distance, or else is nearest.
   */
  SparseGraph tellApart(SparseGraph byFirsts) {
    if (!shared) {
      return byFirsts;
    }
    EdgeList edges = new EdgeList(next.length, byFirsts.hasDistances());
    int[] takenBy = new int[next.length];
    Arrays.fill(takenBy, END);
    for (int first : firsts.values()) {
      int degree = sharedDegree(first, byFirsts.degree(first));
      for (int source = first, rank = 0; source != END; source = next[source]) {
        Interrupts.check("reading");
        for (int end = rank + degree; rank < end; rank++) {
          double stated = byFirsts.hasDistances() ? byFirsts.distance(first, rank) : UNSTATED;
          int target = bestNamesake(source, byFirsts.neighbor(first, rank), stated, takenBy);
          takenBy[target] = source;
          edges.add(source, target, stated);
        }
      }
    }
    return edges.toGraph();
  }

  /** Labels are the same however accents are composed, and with or without a guard of a formula. */
  private static String key(String label) {
    return CsvGraphWriter.defused(Normalizer.normalize(label.strip(), Normalizer.Form.NFC));
  }

  private int sharedDegree(int first, int edges) {
    int namesakes = 0;
    for (int i = first; i != END; i = next[i]) {
      namesakes++;
    }
    if (namesakes > MAX_NAMESAKES || edges % namesakes != 0) {
      throw Messages.invalid(
          "%,d points have the label %s, and its %,d edges cannot be told apart; write the graph"
              + " without --id-column",
          namesakes, Messages.quoted(labels.get(first)), edges);
    }
    return edges / namesakes;
  }

  private int bestNamesake(int source, int first, double stated, int[] takenBy) {
    int best = first;
    double leastError = Double.POSITIVE_INFINITY;
    for (int i = first; i != END && next[first] != END; i = next[i]) {
      // A point names itself only where no twin can be meant.
      double selfError = stated == 0 ? Double.MIN_VALUE : Double.MAX_VALUE;
      double error = i == source ? selfError : Math.abs(distance(source, i) - stated);
      if (takenBy[i] != source && error < leastError) {
        best = i;
        leastError = error;
      }
    }
    return best;
  }

  /** Returns a distance near enough to choose by. The verifier works out the exact one. */
  private double distance(int a, int b) {
    double[] x = points.point(a);
    double[] y = points.point(b);
    return switch (metric) {
      case EUCLIDEAN -> Math.sqrt(points.squaredDistance(a, b));
      case HAVERSINE -> {
        double cosines = Math.cos(Math.toRadians(x[0])) * Math.cos(Math.toRadians(y[0]));
        double h = haversine(x[0] - y[0]) + cosines * haversine(x[x.length - 1] - y[y.length - 1]);
        yield 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(h)));
      }
      case COSINE -> Arrays.equals(x, y) ? 0 : 1 - dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
    };
  }

  private static double haversine(double degrees) {
    double sine = Math.sin(Math.toRadians(degrees) / 2);
    return sine * sine;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int axis = 0; axis < x.length; axis++) {
      sum += x[axis] * y[axis];
    }
    return sum;
  }
}
