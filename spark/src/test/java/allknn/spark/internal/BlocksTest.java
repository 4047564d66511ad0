package allknn.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.Metric;
import allknn.api.Run;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.Scale;
import allknn.testkit.Family;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import scala.Tuple2;

/** What keeps a task's memory and traffic small, which an equal graph does not show. */
class BlocksTest {
  @ParameterizedTest
  @EnumSource
  void cutsShareTheSampleOutEvenly(Family family) {
    PointBlock points = block(family.generate(700, 3, 0).toRowMajor(), 3);
    assertThat(cellsOf(points, 7)).hasSize(7).allMatch(cell -> cell.size() == 100);
  }

  @Test
  void copiesOfOnePointAreSharedOutAndAskOnceACell() {
    List<PointBlock> cells = cellsOf(block(new double[800], 2), 4);
    assertThat(cells).hasSize(4).allMatch(cell -> cell.size() == 100);

    List<PointSummary> boxes =
        Lists.transform(cells, cell -> PointSummary.of(List.of(cell).iterator()));
    CellBoxes bounds = CellBoxes.of(boxes, new Scale(0));
    LocalGraph graph =
        new LocalGraph(
            1,
            cells.get(1),
            new Embedding(Metric.EUCLIDEAN, new Scale(0)),
            5,
            bounds,
            Run.create(1));
    List<Tuple2<Integer, BorderQueries>> queries = Lists.newArrayList(graph.queries(bounds, 4));
    assertThat(queries).map(Tuple2::_1).containsExactly(0, 2, 3);
    assertThat(queries).allMatch(sent -> sent._2().size() == 1);
  }

  @Test
  void rowsThatGoEverywhereAreRoutedInBoundedBlocksAFewAtATime() {
    int rows = 30_000;
    int partitions = 100;
    AtomicInteger addressed = new AtomicInteger();
    Router.Addresser everywhere =
        (row, to) -> {
          addressed.incrementAndGet();
          IntStream.range(0, partitions).forEach(to);
        };
    var blocks = Router.route(rows, partitions, 784, everywhere, block -> block);
    assertThat(blocks.hasNext()).isTrue();
    assertThat(addressed.get()).isLessThan(rows / 2);

    int[] received = new int[partitions];
    blocks.forEachRemaining(
        block -> {
          int from = received[block._1()];
          assertThat(block._2()).hasSizeLessThanOrEqualTo((4 << 20) / (784 * Double.BYTES));
          received[block._1()] += block._2().length;
          assertThat(block._2()).isEqualTo(IntStream.range(from, received[block._1()]).toArray());
        });
    assertThat(received).containsOnly(rows);
  }

  @Test
  void theDefaultPartitionsFollowMemoryAndThenCores() {
    assertThat(PartitionCount.choose(1_000_000_000, 3, 10, 8)).isEqualTo(2265);
    assertThat(PartitionCount.choose(1_000_000, 3, 10, 8)).isEqualTo(8);
    assertThat(PartitionCount.choose(100, 3, 10, 8)).isEqualTo(1);
  }

  private static PointBlock block(double[] rowMajor, int d) {
    return new PointBlock(LongStream.range(0, rowMajor.length / d).toArray(), rowMajor, d);
  }

  private static List<PointBlock> cellsOf(PointBlock points, int cells) {
    return Lists.transform(
        Lists.newArrayList(new CellPartitioner(points, cells).scatter(points)), Tuple2::_2);
  }
}
