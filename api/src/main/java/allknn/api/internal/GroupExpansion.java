package allknn.api.internal;

import allknn.api.NeighborTable;
import allknn.api.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns the neighbours of groups of duplicates into the neighbours of their members. */
final class GroupExpansion {
  private static final int EDGES_PER_TASK = 1 << 16;

  private final DuplicateGroups groups;
  private final @Nullable NeighborTable amongGroups;
  private final int[] resultNeighbors;
  private final double[] resultKeys;
  private final int k;

  // The k + 1 points nearest to the current group, its own members first.
  private final int[] nearest;
  private final double[] keys;

  private GroupExpansion(
      DuplicateGroups groups, @Nullable NeighborTable amongGroups, NeighborTable result) {
    this.groups = groups;
    this.amongGroups = amongGroups;
    resultNeighbors = Uncopied.ACCESS.neighbors(result);
    resultKeys = Uncopied.ACCESS.keys(result);
    k = result.k();
    nearest = new int[k + 1];
    keys = new double[k + 1];
  }

  /**
   * Returns the table of all points.
   *
   * @param amongGroups each group's min(k, m − 1) nearest groups, or null if m is 1
   */
  static NeighborTable expand(
      DuplicateGroups groups, @Nullable NeighborTable amongGroups, int k, Run run) {
    int n = groups.pointCount();
    int rowsPerTask = Math.max(1, EDGES_PER_TASK / k);
    try (Run.Phase phase = run.phase("duplicates", n)) {
      NeighborTable result = NeighborTable.create(n, k);
      run.parallel(
          (n - 1) / rowsPerTask + 1,
          () -> {
            GroupExpansion expansion = new GroupExpansion(groups, amongGroups, result);
            return task -> {
              int from = task * rowsPerTask;
              int rows = Math.min(rowsPerTask, n - from);
              expansion.writeRows(from, from + rows);
              phase.advance(rows);
            };
          });
      return result;
    }
  }

  private void writeRows(int from, int to) {
    for (int position = from, group = groups.groupAt(from); position < to; group++) {
      findNearest(group);
      for (int end = Math.min(to, groups.end(group)); position < end; position++) {
        writeRowWithout(groups.memberAt(position));
      }
    }
  }

  private void findNearest(int group) {
    int filled = Math.min(groups.size(group), k + 1);
    for (int i = 0; i < filled; i++) {
      nearest[i] = groups.member(group, i);
      keys[i] = 0;
    }
    NeighborTable table = amongGroups;
    for (int rank = 0; table != null && filled <= k && rank < table.k(); ) {
      double key = table.key(group, rank);
      int tieStart = filled;
      // Equally distant groups interleave by index.
      for (; rank < table.k() && table.key(group, rank) == key; rank++) {
        filled = merge(table.neighbor(group, rank), tieStart, filled);
      }
      Arrays.fill(keys, tieStart, filled, key);
    }
  }

  /** Merges a group's members into the sorted nearest[from, to), and returns the new end. */
  private int merge(int group, int from, int to) {
    int theirs = Math.min(groups.size(group), nearest.length - from);
    int end = to + theirs;
    for (int write = end - 1, ours = to; theirs > 0; write--) {
      int member = groups.member(group, theirs - 1);
      int larger;
      if (ours > from && nearest[ours - 1] > member) {
        larger = nearest[--ours];
      } else {
        larger = member;
        theirs--;
      }
      if (write < nearest.length) {
        nearest[write] = larger;
      }
    }
    return Math.min(end, nearest.length);
  }

  private void writeRowWithout(int self) {
    int entry = self * k;
    for (int i = 0, end = entry + k; entry < end; i++) {
      if (nearest[i] != self) {
        resultNeighbors[entry] = nearest[i];
        resultKeys[entry++] = keys[i];
      }
    }
  }
}
