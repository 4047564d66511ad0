import elki.data.NumberVector;
import elki.data.type.TypeUtil;
import elki.database.StaticArrayDatabase;
import elki.database.ids.DBIDArrayIter;
import elki.database.ids.DBIDRange;
import elki.database.ids.DoubleDBIDListIter;
import elki.database.query.knn.KNNSearcher;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.distance.minkowski.SquaredEuclideanDistance;
import elki.index.tree.spatial.kd.MemoryKDTree;
import elki.index.tree.spatial.kd.split.MidpointSplit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * ELKI's {@code MemoryKDTree} as a peer: leaves of 16, queries in tree order, the result in input
 * order. ELKI is under the AGPL, so this driver is in no jar: the {@code elki} profile copies it
 * beside ELKI's jars, and it runs from source.
 */
public final class ElkiPeer extends MemoryKDTree<NumberVector> {
  private static final int LEAF_SIZE = 16;
  private static final int QUERIES_PER_TASK = 1024;

  private final int width;
  private final int[] neighbors;
  private final double[] squaredDistances;

  private ElkiPeer(Relation<NumberVector> points, int width) {
    super(points, MidpointSplit.STATIC, LEAF_SIZE);
    this.width = width;
    this.neighbors = new int[points.size() * width];
    this.squaredDistances = new double[neighbors.length];
  }

  public static void main(String[] args) throws IOException {
    Relation<NumberVector> points =
        read(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]));
    int width = Integer.parseInt(args[3]) + 1;
    ForkJoinPool pool = new ForkJoinPool(Integer.parseInt(args[4]));
    System.out.println("info setting MemoryKDTree, midpoint splits, leaves of 16, tree order");
    System.out.println("ready jit");

    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    ByteBuffer result = ByteBuffer.allocate(Math.multiplyExact(points.size(), width * 4));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      if (line.equals("run")) {
        long start = System.nanoTime();
        ElkiPeer peer = new ElkiPeer(points, width);
        peer.search(pool);
        double seconds = (System.nanoTime() - start) / 1e9;
        result.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(peer.neighbors);
        CRC32C checksum = new CRC32C();
        checksum.update(result.array());
        System.out.println("done " + seconds + " " + checksum.getValue());
      } else if (line.startsWith("save ")) {
        Files.write(Path.of(line.substring("save ".length())), result.array());
        System.out.println("saved");
      }
    }
  }

  private static Relation<NumberVector> read(Path file, int n, int d) throws IOException {
    DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[][] rows = new double[n][d];
    for (double[] row : rows) {
      values.get(row);
    }
    var database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(rows));
    database.initialize();
    return database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
  }

  private void search(ForkJoinPool pool) {
    initialize();
    int tasks = (relation.size() - 1) / QUERIES_PER_TASK + 1;
    pool.submit(() -> IntStream.range(0, tasks).parallel().forEach(this::searchStretch)).join();
  }

  private void searchStretch(int task) {
    DBIDRange ids = (DBIDRange) relation.getDBIDs();
    KNNSearcher<NumberVector> searcher =
        kNNByObject(SquaredEuclideanDistance.STATIC.instantiate(relation), width, 0);
    int end = Math.min(relation.size(), (task + 1) * QUERIES_PER_TASK);
    DBIDArrayIter point = sorted.iter().seek(task * QUERIES_PER_TASK);
    for (; point.getOffset() < end; point.advance()) {
      int row = ids.getOffset(point) * width;
      DoubleDBIDListIter found = searcher.getKNN(relation.get(point), width).iter();
      for (int rank = 0; rank < width; rank++, found.advance()) {
        neighbors[row + rank] = ids.getOffset(found);
        squaredDistances[row + rank] = found.doubleValue();
      }
    }
  }
}
