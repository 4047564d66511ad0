package allknn.tuned.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.testkit.Family;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutsideSearchTest {
  private static final int QUERIES = 70;

  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 1, 3, 4",
    "LATTICE, 1200, 2, 7",
    "DUPLICATES, 500, 3, 10",
    "CLUSTERS, 400, 9, 150"
  })
  void findsTheNearestPointsUpToAndIncludingTheLimit(Family family, int n, int d, int k) {
    PointSet all = family.generate(n + QUERIES, d, 0);
    double[] rows = all.toRowMajor();
    Random random = new Random(0);
    double[] limits = new double[QUERIES];
    Arrays.setAll(
        limits,
        q -> q % 3 == 0 ? Double.POSITIVE_INFINITY : all.squaredDistance(n + q, random.nextInt(n)));
    int[] neighbors = new int[QUERIES * k];
    double[] keys = new double[QUERIES * k];

    Run run = Run.create(2);
    OutsideSearch.of(PointSet.ofRowMajor(Arrays.copyOf(rows, n * d), d), run)
        .search(Arrays.copyOfRange(rows, n * d, rows.length), limits, k, neighbors, keys, run);

    for (int q = 0; q < QUERIES; q++) {
      int query = n + q;
      double limit = limits[q];
      int[] expected =
          IntStream.range(0, n)
              .filter(j -> all.squaredDistance(query, j) <= limit)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> all.squaredDistance(query, j)))
              .mapToInt(j -> j)
              .toArray();
      for (int rank = 0; rank < k; rank++) {
        boolean found = rank < expected.length;
        assertThat(neighbors[q * k + rank]).isEqualTo(found ? expected[rank] : -1);
        assertThat(keys[q * k + rank])
            .isEqualTo(
                found ? all.squaredDistance(query, expected[rank]) : Double.POSITIVE_INFINITY);
      }
    }
  }
}
