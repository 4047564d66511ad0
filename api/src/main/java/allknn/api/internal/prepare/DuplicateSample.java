package allknn.api.internal.prepare;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Uncopied;

/**
 * Estimates from about 6√n points whether duplicates are common. If a point has t other copies on
 * average, the sample holds about 18t equal pairs, whether one point is repeated or many are.
 */
final class DuplicateSample {
  private static final int SAMPLE_FACTOR = 6;

  /** Removing duplicates pays once a point has about this many other copies on average. */
  private static final int COMMON_COPIES = 2;

  // An open-addressing table of the sampled points' hashes, and how often each was seen.
  private final long[] hashes;
  private final int[] counts;

  private DuplicateSample(int capacity) {
    hashes = new long[4 * Integer.highestOneBit(capacity)];
    counts = new int[hashes.length];
  }

  static boolean seemsCommon(PointSet points, Run run) {
    int n = points.size();
    int d = points.dimension();
    double[] x = Uncopied.ACCESS.coordinates(points);
    int expected = (int) Math.min(n, SAMPLE_FACTOR * Math.sqrt(n));
    double meanGap = (double) n / expected;
    double logMiss = Math.log(1 - 1 / meanGap);
    DuplicateSample sample = new DuplicateSample(2 * expected);
    long equalPairs = 0;
    long point = -1;
    for (int taken = 0; taken < 2 * expected; taken++) {
      point += gap(((long) n << 32) + taken, logMiss);
      if (point >= n) {
        break;
      }
      run.checkCancelled();
      equalPairs += sample.add(Duplicates.hash(x, (int) point * d, d));
    }
    return 2 * equalPairs * meanGap * meanGap > (double) COMMON_COPIES * n;
  }

  /** Geometric gaps take each point with the same chance, whatever the order of the input. */
  private static long gap(long seed, double logMiss) {
    double uniform = (Duplicates.mix(seed) >>> 11) * 0x1p-53;
    return 1 + (long) (Math.log(1 - uniform) / logMiss);
  }

  /** Counts a hash, and returns how often it had been seen before. */
  private int add(long hash) {
    int mask = hashes.length - 1;
    int slot = (int) (hash >>> 32) & mask;
    while (counts[slot] != 0 && hashes[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    hashes[slot] = hash;
    return counts[slot]++;
  }
}
