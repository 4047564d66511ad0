package allknn.spark.internal;

import allknn.api.InvalidInputException;
import allknn.api.Run;
import allknn.api.internal.prepare.Embedding;
import com.google.common.collect.Iterators;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.CollectionAccumulator;
import scala.Tuple2;

/**
 * The exact graph in two rounds. Each cell is solved alone, which bounds every point's k-th key.
 * Only points whose ball of that size meets another cell are sent there, and the replies are merged
 * at home.
 *
 * <p>A task holds one cell, O(m(d + k)) for m points, while queries and replies stream past it.
 * What it gives does not depend on the order in which blocks arrive, so any task can be retried.
 */
public final class DistributedSearch {
  private final Cells cells;
  private final CollectionAccumulator<CellReport> reports = new CollectionAccumulator<>();
  private final Dataset<Row> edges;

  private DistributedSearch(PointRows input, Cells cells, int k) {
    this.cells = cells;
    cells.points().context().register(reports);
    JavaRDD<LocalGraph> local = solveEachCell(cells, k);
    JavaRDD<BorderReplies> replies = answer(cells, ask(cells, local, reports), k);
    edges = EdgeRows.toEdges(input.rows.sparkSession(), merge(local, replies, cells.embedding()));
  }

  /**
   * Checks and partitions the points, and plans the search.
   *
   * @param partitions the number of cells, or empty to have it chosen
   */
  public static DistributedSearch start(PointRows input, int k, OptionalInt partitions) {
    requirePositive("k", k);
    partitions.ifPresent(count -> requirePositive("the number of partitions", count));
    Cells cells = Cells.of(input, k, partitions);
    DistributedSearch search = new DistributedSearch(input, cells, k);
    if (cells.embedding().scale().mayOverflow()) {
      EdgeRows.requireFiniteDistances(search.edges);
    }
    return search;
  }

  /** Returns the edges, which are computed when they are used. */
  public Dataset<Row> edges() {
    return edges;
  }

  long points() {
    return cells.summary().count;
  }

  /** Returns one report for each cell, however often it was solved, once the edges are computed. */
  Collection<CellReport> reports() {
    Map<Integer, CellReport> byCell = new TreeMap<>();
    reports.value().forEach(report -> byCell.put(report.cell, report));
    return byCell.values();
  }

  /** The result is used twice, so it is kept on disk until Spark finds the edges unreachable. */
  private static JavaRDD<LocalGraph> solveEachCell(Cells cells, int k) {
    Broadcast<CellBoxes> bounds = cells.bounds();
    Embedding embedding = cells.embedding();
    return cells
        .points()
        .mapPartitionsWithIndex(
            (cell, points) ->
                List.of(
                        new LocalGraph(
                            cell, points.next(), embedding, k, bounds.value(), taskRun()))
                    .iterator(),
            false)
        .setName("allknn local graphs")
        .persist(StorageLevel.DISK_ONLY());
  }

  private static JavaRDD<BorderQueries> ask(
      Cells cells, JavaRDD<LocalGraph> local, CollectionAccumulator<CellReport> reports) {
    Broadcast<CellBoxes> bounds = cells.bounds();
    int count = cells.count();
    JavaPairRDD<Integer, BorderQueries> queries =
        local.flatMapToPair(
            graph -> {
              reports.add(graph.report());
              return graph.queries(bounds.value(), count);
            });
    return Router.deliver(queries, count);
  }

  private static JavaRDD<BorderReplies> answer(Cells cells, JavaRDD<BorderQueries> queries, int k) {
    Embedding embedding = cells.embedding();
    JavaRDD<Tuple2<Integer, BorderReplies>> replies =
        cells
            .points()
            .zipPartitions(queries, (points, asked) -> answer(points.next(), embedding, asked, k));
    return Router.deliver(JavaPairRDD.fromJavaRDD(replies), cells.count());
  }

  private static Iterator<Tuple2<Integer, BorderReplies>> answer(
      PointBlock cell, Embedding embedding, Iterator<BorderQueries> asked, int k) {
    if (!asked.hasNext()) {
      return Collections.emptyIterator();
    }
    BorderSearch responder = new BorderSearch(cell, embedding, k, taskRun());
    return Iterators.transform(asked, block -> new Tuple2<>(block.home, responder.answer(block)));
  }

  private static JavaRDD<Row> merge(
      JavaRDD<LocalGraph> local, JavaRDD<BorderReplies> replies, Embedding embedding) {
    return local.zipPartitions(
        replies,
        (graphs, received) -> {
          LocalGraph graph = graphs.next();
          return EdgeRows.byPoint(graph.ids, graph.merge(received), embedding);
        });
  }

  private static Run taskRun() {
    return Run.create(TaskContext.get().cpus());
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new InvalidInputException(name + " is " + value + ", but must be at least 1");
    }
  }
}
