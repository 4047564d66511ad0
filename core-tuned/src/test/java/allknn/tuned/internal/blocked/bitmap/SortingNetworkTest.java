package allknn.tuned.internal.blocked.bitmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortingNetworkTest {
  private static final int LANES = 100;

  @Test
  void putsEachLanesLeastValuesFirstAndLosesNone() {
    Random random = new Random(0);
    for (int width = 1; width <= RadiusSearch.width(128); width++) {
      int[][] columns = new int[width][];
      // Few values make ties, and a network that sorts all zeros and ones sorts anything.
      int least = width % 2 == 0 ? -1 : -(1 << 27);
      Arrays.setAll(columns, rank -> random.ints(LANES, least, 1).toArray());
      int[][] expected = lanes(columns);
      Arrays.stream(expected).forEach(Arrays::sort);

      int wanted = 1 + random.nextInt(width);

      new SortingNetwork(width, wanted).sort(columns, LANES);

      int[][] found = lanes(columns);
      Arrays.stream(found).forEach(lane -> Arrays.sort(lane, wanted, lane.length));
      assertThat(found).isDeepEqualTo(expected);
    }
  }

  private static int[][] lanes(int[][] columns) {
    int[][] lanes = new int[LANES][];
    Arrays.setAll(lanes, lane -> Arrays.stream(columns).mapToInt(c -> c[lane]).toArray());
    return lanes;
  }
}
