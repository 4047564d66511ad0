package allknn.spark.internal;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Sends rows to partitions in blocks. A row may go to any number of them, yet only one block and a
 * bounded list of addresses are in memory at a time.
 */
final class Router {
  /** About 4 MB, which is far below the 64 MB that Kryo allows an object by default. */
  private static final int BLOCK_WORDS = 1 << 19;

  private static final int PENDING_ADDRESSES = 1 << 20;

  private Router() {}

  /** Names the partitions that a row goes to. */
  interface Addresser {
    void address(int row, IntConsumer partitions);
  }

  /** Returns how many rows of so many 8-byte words make a block. */
  static int blockRows(long wordsPerRow) {
    return (int) Math.max(1, BLOCK_WORDS / wordsPerRow);
  }

  /** Returns (partition, block) pairs, where {@code pack} makes a block of some rows, in order. */
  static <T> Iterator<Tuple2<Integer, T>> route(
      int rows, int partitions, long wordsPerRow, Addresser addresser, Function<int[], T> pack) {
    Batches batches = new Batches(rows, partitions, blockRows(wordsPerRow), addresser);
    return Iterators.transform(
        Iterators.concat(batches), route -> new Tuple2<>(route._1(), pack.apply(route._2())));
  }

  /** Shuffles each block to the partition that it is paired with. */
  static <T> JavaRDD<T> deliver(JavaPairRDD<Integer, T> addressed, int partitions) {
    return addressed.partitionBy(new HashPartitioner(partitions)).values();
  }

  /** Routes one range of the rows at a time. */
  private static final class Batches extends AbstractIterator<Iterator<Tuple2<Integer, int[]>>> {
    private final int rows;
    private final int blockRows;
    private final Addresser addresser;
    private final IntStream.@Nullable Builder[] rowsByPartition;
    private int row;
    private int pending;

    Batches(int rows, int partitions, int blockRows, Addresser addresser) {
      this.rows = rows;
      this.blockRows = blockRows;
      this.addresser = addresser;
      rowsByPartition = new IntStream.Builder[partitions];
    }

    @Override
    protected @Nullable Iterator<Tuple2<Integer, int[]>> computeNext() {
      if (row == rows) {
        return endOfData();
      }
      IntConsumer send = this::send;
      for (pending = 0; row < rows && pending < PENDING_ADDRESSES; row++) {
        addresser.address(row, send);
      }
      List<Tuple2<Integer, int[]>> routes = new ArrayList<>();
      for (int partition = 0; partition < rowsByPartition.length; partition++) {
        IntStream.Builder list = rowsByPartition[partition];
        int[] all = list == null ? new int[0] : list.build().toArray();
        for (int from = 0; from < all.length; from += blockRows) {
          int to = Math.min(all.length, from + blockRows);
          routes.add(new Tuple2<>(partition, Arrays.copyOfRange(all, from, to)));
        }
        rowsByPartition[partition] = null;
      }
      return routes.iterator();
    }

    private void send(int partition) {
      IntStream.Builder list = rowsByPartition[partition];
      if (list == null) {
        list = IntStream.builder();
        rowsByPartition[partition] = list;
      }
      list.add(row);
      pending++;
    }
  }
}
