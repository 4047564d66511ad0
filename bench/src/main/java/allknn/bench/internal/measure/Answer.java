package allknn.bench.internal.measure;

import allknn.api.SparseGraph;
import allknn.api.internal.Limits;
import allknn.bench.internal.driver.RawArrays;
import allknn.bench.internal.rows.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A rival's result, not yet verified. */
final class Answer {
  /** The entries in a row: k, or k+1 from a peer that counts the point itself. */
  final int width;

  final int[] neighbors;

  /** The distances of allknn's rivals, which must have the right bits; empty for a peer. */
  final double[] distances;

  Answer(int width, int[] neighbors, double[] distances) {
    this.width = width;
    this.neighbors = neighbors;
    this.distances = distances;
  }

  /** Reads the file that a rival saved. */
  static Answer read(Path file, int n, int k, boolean isAlgorithm)
      throws IOException, RivalStoppedException {
    long bytes = Files.size(file);
    long column = (long) n * (isAlgorithm ? Integer.BYTES + Double.BYTES : Integer.BYTES);
    if (bytes != column * k && (isAlgorithm || bytes != column * (k + 1L))) {
      throw new RivalStoppedException(
          Status.FAILED,
          "it saved %d bytes, but %d rows of k or k+1 int32 indices take %d or %d"
              .formatted(bytes, n, column * k, column * (k + 1L)));
    }
    Answer answer = blank(n, (int) (bytes / column), isAlgorithm);
    RawArrays.read(file, answer.neighbors, answer.distances);
    return answer;
  }

  /** Takes the rows of a graph file. */
  static Answer of(SparseGraph graph, int n, int k, boolean isAlgorithm)
      throws RivalStoppedException {
    Answer answer = blank(n, k, isAlgorithm);
    for (int i = 0; i < n; i++) {
      if (graph.size() != n || graph.degree(i) != k) {
        throw new RivalStoppedException(
            Status.FAILED, "its graph does not have " + n + " rows of " + k);
      }
      for (int rank = 0; rank < k; rank++) {
        answer.neighbors[i * k + rank] = graph.neighbor(i, rank);
        if (isAlgorithm) {
          answer.distances[i * k + rank] = graph.distance(i, rank);
        }
      }
    }
    return answer;
  }

  private static Answer blank(int n, int width, boolean isAlgorithm) {
    int entries = Limits.edgeCount(n, width);
    return new Answer(width, new int[entries], new double[isAlgorithm ? entries : 0]);
  }
}
