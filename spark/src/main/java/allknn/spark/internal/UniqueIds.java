package allknn.spark.internal;

import allknn.api.InvalidInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Refuses repeated ids, which it finds by hashing the ids into buckets and sorting each. */
final class UniqueIds {
  private static final int IDS_PER_BUCKET = 1 << 21;

  private UniqueIds() {}

  static void require(JavaRDD<PointBlock> blocks, long count) {
    int buckets = Math.toIntExact(count / IDS_PER_BUCKET + 1);
    List<Long> repeated =
        Router.deliver(blocks.flatMapToPair(block -> toBuckets(block.ids, buckets)), buckets)
            .mapPartitions(ids -> firstRepeat(ids).iterator())
            .collect();
    if (!repeated.isEmpty()) {
      throw new InvalidInputException(
          "id " + Collections.min(repeated) + " is repeated; every point needs a unique id");
    }
  }

  private static Iterator<Tuple2<Integer, long[]>> toBuckets(long[] ids, int buckets) {
    return Router.route(
        ids.length,
        buckets,
        1,
        (row, bucket) -> bucket.accept(Math.floorMod(PointBlock.hash(ids[row]), buckets)),
        rows -> Arrays.stream(rows).mapToLong(row -> ids[row]).toArray());
  }

  /**
   * Checks for a repeat before each growth of the array, so that a billion copies of one id cannot
   * fill the heap.
   */
  private static List<Long> firstRepeat(Iterator<long[]> blocks) {
    long[] ids = {};
    int size = 0;
    while (blocks.hasNext()) {
      long[] block = blocks.next();
      if (size + block.length > ids.length) {
        List<Long> repeat = firstRepeat(ids, size);
        if (!repeat.isEmpty()) {
          return repeat;
        }
        ids = Arrays.copyOf(ids, 4 * (size + block.length));
      }
      System.arraycopy(block, 0, ids, size, block.length);
      size += block.length;
    }
    return firstRepeat(ids, size);
  }

  private static List<Long> firstRepeat(long[] ids, int size) {
    Arrays.sort(ids, 0, size);
    for (int i = 1; i < size; i++) {
      if (ids[i] == ids[i - 1]) {
        return List.of(ids[i]);
      }
    }
    return List.of();
  }
}
