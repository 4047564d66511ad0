package allknn.api.internal.verify;

import allknn.api.PointSet;
import allknn.api.SparseGraph;
import allknn.api.Symmetry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way to read a graph's rows: its k, whether rows hold their own point, and its symmetry. */
public record GraphKind(int k, boolean self, @Nullable Symmetry symmetry) {
  /** A guess at a mutual graph is dropped if it needs a search this many times the graph's size. */
  private static final int COSTLIEST_GUESS = 8;

  /**
   * Lists the kinds that a graph may be meant to be, the plainest first. Most rows of a directed
   * graph have k other points, a union's shortest row has, and a mutual graph's longest.
   *
   * @param k the k to check against, or 0 to take it from their lengths
   * @param symmetry the symmetry to check against, or null to try each if their lengths differ
   */
  public static List<GraphKind> candidates(
      PointSet points, SparseGraph graph, int k, @Nullable Symmetry symmetry) {
    int n = points.size();
    boolean self = holdsSelf(points, graph);
    int[] rowsOfLength = new int[n];
    int shortest = n - 1;
    int longest = 1;
    int usual = 1;
    for (int i = 0; i < Math.min(n, graph.size()); i++) {
      int length = Math.max(0, Math.min(n - 1, graph.degree(i) - (self ? 1 : 0)));
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
      if (++rowsOfLength[length] > rowsOfLength[usual] && length > 0) {
        usual = length;
      }
    }
    Set<GraphKind> kinds = new LinkedHashSet<>();
    boolean guessing = symmetry == null && shortest != longest;
    if (symmetry == null) {
      kinds.add(new GraphKind(k > 0 ? k : usual, self, null));
    }
    if (guessing || symmetry == Symmetry.UNION) {
      kinds.add(new GraphKind(k > 0 ? k : Math.max(1, shortest), self, Symmetry.UNION));
      kinds.add(new GraphKind(k > 0 ? k : usual, self, Symmetry.UNION));
    }
    boolean affordable = (long) n * longest <= COSTLIEST_GUESS * ((long) n + graph.edgeCount());
    if ((guessing && (affordable || k > 0)) || symmetry == Symmetry.MUTUAL) {
      kinds.add(new GraphKind(k > 0 ? k : longest, self, Symmetry.MUTUAL));
    }
    return new ArrayList<>(kinds);
  }

  /**
   * Returns whether most rows list their own point. A row that lists only copies of its point is
   * not counted, because a search for k + 1 may fill it before it comes to the point itself.
   */
  private static boolean holdsSelf(PointSet points, SparseGraph graph) {
    int n = points.size();
    int votes = 0;
    for (int i = 0; i < Math.min(n, graph.size()); i++) {
      boolean self = false;
      boolean onlyCopies = true;
      for (int rank = 0; rank < graph.degree(i); rank++) {
        int other = graph.neighbor(i, rank);
        self |= other == i;
        onlyCopies = onlyCopies && other < n && points.squaredDistance(i, other) == 0;
      }
      votes += self ? 1 : onlyCopies ? 0 : -1;
    }
    return votes > 0;
  }

  @Override
  public String toString() {
    return "k="
        + k
        + (self ? ", self included" : "")
        + (symmetry == null ? "" : ", symmetric " + symmetry.name().toLowerCase(Locale.ROOT));
  }
}
