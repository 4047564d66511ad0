package allknn.io.internal.graphs;

import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SparseGraph;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.Interrupts;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds points by their labels. Where several share one, as towns do, an edge is first given to the
 * first of them, and {@link #resolve} then finds which was meant.
 */
public final class LabelIndex {
  private final List<String> labels;
  private final Map<String, Integer> firsts = new HashMap<>();

  /** For each point, the next with the same label. */
  private final int[] next;

  /** Null unless some points share a label. */
  private final @Nullable PreparedPoints prepared;

  public LabelIndex(List<String> labels, PointSet points, Metric metric) {
    this.labels = labels;
    next = new int[labels.size()];
    for (int i = labels.size() - 1; i >= 0; i--) {
      Interrupts.check("reading");
      Integer later = firsts.put(key(labels.get(i)), i);
      next[i] = later == null ? DuplicateLabels.END : later;
    }
    prepared =
        firsts.size() == labels.size()
            ? null
            : PreparedPoints.forMeasuring(points, metric, Run.create(1));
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

  SparseGraph resolve(SparseGraph byLabel) {
    return prepared == null
        ? byLabel
        : new DuplicateLabels(byLabel, next, prepared).resolve(firsts.values(), labels);
  }

  /**
   * Matches labels however their accents are composed, and with or without a formula's apostrophe.
   */
  private static String key(String label) {
    return EdgeTableFormat.escapeFormula(Normalizer.normalize(label.strip(), Normalizer.Form.NFC));
  }
}
