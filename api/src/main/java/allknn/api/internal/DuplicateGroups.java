package allknn.api.internal;

import allknn.api.PointSet;
import allknn.api.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The groups of equal points, numbered by their lowest index, each with its members in order. */
public final class DuplicateGroups {
  private static final int CANCEL_CHECK_MASK = (1 << 12) - 1;
  private static final int SAMPLE_FACTOR = 6;

  /** Grouping pays once a point has about this many twins on average. */
  private static final int COMMON_TWINS = 2;

  private final PointSet points;
  private final int[] starts;
  private final int[] members;

  private DuplicateGroups(PointSet points, int[] groupOf, int count) {
    this.points = points;
    starts = new int[count + 1];
    for (int group : groupOf) {
      starts[group + 1]++;
    }
    for (int group = 0; group < count; group++) {
      starts[group + 1] += starts[group];
    }
    members = new int[groupOf.length];
    int[] next = Arrays.copyOf(starts, count);
    for (int i = 0; i < groupOf.length; i++) {
      members[next[groupOf[i]]++] = i;
    }
  }

  /** Groups points by hashing, in expected O(dn) time. */
  public static DuplicateGroups of(PointSet points, Run run) {
    int n = points.size();
    int[] groupOf = new int[n];
    int[] firsts = new int[(int) Math.min(2L * n, Limits.MAX_ARRAY_LENGTH)]; // index + 1, or 0
    int count = 0;
    for (int i = 0; i < n; i++) {
      if ((i & CANCEL_CHECK_MASK) == 0) {
        run.checkCancelled();
      }
      int slot = (int) (((hash(points, i) >>> 32) * firsts.length) >>> 32);
      while (firsts[slot] != 0 && !samePoint(points, firsts[slot] - 1, i)) {
        slot = slot + 1 == firsts.length ? 0 : slot + 1;
      }
      if (firsts[slot] == 0) {
        firsts[slot] = i + 1;
        groupOf[i] = count++;
      } else {
        groupOf[i] = groupOf[firsts[slot] - 1];
      }
    }
    return new DuplicateGroups(points, groupOf, count);
  }

  /**
   * Estimates from about 6√n points whether duplicates are common. If a point has t twins on
   * average, the sample holds about 18t equal pairs, whether the twins form one group or many.
   */
  static boolean seemCommon(PointSet points, Run run) {
    int n = points.size();
    int samples = (int) Math.min(n, SAMPLE_FACTOR * Math.sqrt(n));
    double meanGap = (double) n / samples;
    SplittableRandom random = new SplittableRandom(n);
    long[] hashes = new long[2 * samples];
    int taken = 0;
    // Geometric gaps take each point with the same chance, whatever the order of the input.
    double logMiss = Math.log1p(-1 / meanGap);
    for (long i = -1; taken < hashes.length; ) {
      i += 1 + (long) (Math.log1p(-random.nextDouble()) / logMiss);
      if (i >= n) {
        break;
      }
      run.checkCancelled();
      hashes[taken++] = hash(points, (int) i);
    }
    Arrays.sort(hashes, 0, taken);
    long equalPairs = 0;
    for (int i = 1, earlier = 0; i < taken; i++) {
      earlier = hashes[i] == hashes[i - 1] ? earlier + 1 : 0;
      equalPairs += earlier;
    }
    return 2 * equalPairs * meanGap * meanGap > (double) COMMON_TWINS * n;
  }

  /** Returns the number of distinct points. */
  public int count() {
    return starts.length - 1;
  }

  int pointCount() {
    return members.length;
  }

  /** Returns the number of members of a group. */
  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /** Returns the index of a group's member, lowest first. */
  public int member(int group, int rank) {
    return members[starts[group] + rank];
  }

  /** Returns the member at a position in the list of all members, group after group. */
  int memberAt(int position) {
    return members[position];
  }

  /** Returns the group of the member at a position. */
  int groupAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the position after a group's last member. */
  int end(int group) {
    return starts[group + 1];
  }

  /** Returns one point of each group, in group order. */
  PointSet representatives() {
    int d = points.dimension();
    double[] flat = new double[count() * d];
    for (int group = 0; group < count(); group++) {
      System.arraycopy(
          Uncopied.ACCESS.coordinates(points), member(group, 0) * d, flat, group * d, d);
    }
    return Uncopied.ACCESS.points(flat, d);
  }

  static boolean samePoint(PointSet points, int a, int b) {
    double[] x = Uncopied.ACCESS.coordinates(points);
    int d = points.dimension();
    for (int axis = 0; axis < d; axis++) {
      if (x[a * d + axis] != x[b * d + axis]) {
        return false;
      }
    }
    return true;
  }

  private static long hash(PointSet points, int i) {
    int d = points.dimension();
    double[] x = Uncopied.ACCESS.coordinates(points);
    long hash = 0;
    for (int axis = 0; axis < d; axis++) {
      // Adding 0.0 turns -0.0 into 0.0.
      hash += Double.doubleToRawLongBits(x[i * d + axis] + 0.0);
      hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return hash;
  }
}
