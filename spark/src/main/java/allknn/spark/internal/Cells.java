package allknn.spark.internal;

import allknn.api.InvalidInputException;
import allknn.api.Metric;
import allknn.api.internal.Limits;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.Scale;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * The points, checked and shuffled into cells.
 *
 * @param points one block for each cell, in id order and not yet scaled
 * @param bounds of the scaled points
 * @param summary of all points, before scaling
 * @param embedding what every cell is prepared in
 */
record Cells(
    JavaRDD<PointBlock> points,
    Broadcast<CellBoxes> bounds,
    PointSummary summary,
    Embedding embedding) {
  /**
   * Reads the input once. The passes that follow run over packed blocks on the executors' disks.
   */
  static Cells of(PointRows input, int k, OptionalInt partitions) {
    JavaRDD<BlockPacker.Packed> packed =
        input.pack().setName("allknn input").persist(StorageLevel.DISK_ONLY());
    try {
      PointSummary all =
          packed
              .map(PointSummary::of)
              .treeAggregate(new PointSummary(), PointSummary::add, PointSummary::add);
      validate(all, k);
      int cores = packed.context().defaultParallelism();
      int wanted = partitions.orElse(PartitionCount.choose(all.count, all.dimension(), k, cores));
      int count = (int) Math.min(wanted, all.count);
      PartitionCount.requireRoom(all.count / count, all, k);

      JavaRDD<PointBlock> blocks = packed.map(BlockPacker.Packed::block);
      UniqueIds.require(blocks, all.count);
      Scale scale = Scale.of(all.largest(), all.smallest, all.dimension());
      ResolvablePoints.require(input, all, scale);
      return shuffle(blocks, CellPartitioner.fromSample(blocks, all, count), all, scale);
    } finally {
      packed.unpersist(false);
    }
  }

  int count() {
    return points.getNumPartitions();
  }

  private static void validate(PointSummary all, int k) {
    if (all.fault != null) {
      throw new InvalidInputException(all.fault);
    }
    Limits.requireK(all.count, k);
  }

  private static Cells shuffle(
      JavaRDD<PointBlock> blocks, CellPartitioner cuts, PointSummary all, Scale scale) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(blocks.context());
    Broadcast<CellPartitioner> sharedCuts = context.broadcast(cuts);
    JavaRDD<PointBlock> shuffled =
        Router.deliver(
            blocks.flatMapToPair(block -> sharedCuts.value().scatter(block)), cuts.cells());

    List<PointSummary> summaries =
        new ArrayList<>(
            shuffled.mapPartitions(cell -> List.of(PointSummary.of(cell)).iterator()).collect());
    PointSummary together = new PointSummary();
    summaries.forEach(together::add);
    all.requireSamePoints(together);

    Broadcast<List<PointSummary>> expected = context.broadcast(summaries);
    JavaRDD<PointBlock> points =
        shuffled.mapPartitionsWithIndex(
            (cell, parts) -> List.of(assemble(parts, expected.value().get(cell))).iterator(),
            false);
    Broadcast<CellBoxes> bounds = context.broadcast(CellBoxes.of(summaries, scale));
    return new Cells(points, bounds, all, new Embedding(Metric.EUCLIDEAN, scale));
  }

  /** A lost shuffle is rebuilt from the input, and the bounds hold only if that is unchanged. */
  private static PointBlock assemble(Iterator<PointBlock> parts, PointSummary expected) {
    List<PointBlock> blocks = Lists.newArrayList(parts);
    expected.requireSamePoints(PointSummary.of(blocks.iterator()));
    return PointBlock.inIdOrder(blocks, expected.dimension());
  }
}
