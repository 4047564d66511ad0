/**
 * Point sets, kNN graphs, and the interfaces that algorithms and their parts implement.
 *
 * <h2>To get a graph and use it</h2>
 *
 * <ul>
 *   <li>What goes in: {@link allknn.api.PointSet} and {@link allknn.api.Metric}. {@link
 *       allknn.api.InvalidInputException} says why input was refused.
 *   <li>What comes out: {@link allknn.api.KnnGraph}, and {@link allknn.api.SparseGraph} for rows of
 *       any length, such as those of a {@link allknn.api.Symmetry}.
 *   <li>How the run went: {@link allknn.api.KnnResult}, {@link allknn.api.RunStats} and {@link
 *       allknn.api.ProgressListener}.
 * </ul>
 *
 * <h2>To check a graph from any tool</h2>
 *
 * <p>{@link allknn.api.GraphVerifier} gives a {@link allknn.api.Verdict}.
 *
 * <h2>To write an algorithm</h2>
 *
 * <p>A {@link allknn.api.KnnAlgorithm} fills a {@link allknn.api.NeighborTable}, with the threads
 * and counters of a {@link allknn.api.Run}. {@link allknn.api.KnnRunner} validates and prepares the
 * points for it.
 *
 * <h2>To swap a part of an algorithm</h2>
 *
 * <p>Each {@link allknn.api.Part} fills one slot:
 *
 * <ul>
 *   <li>a {@link allknn.api.TreeBuilder} makes a {@link allknn.api.SplitTree};
 *   <li>a {@link allknn.api.BallEstimator} gives each node a {@link allknn.api.Ball}, and {@link
 *       allknn.api.Balls} holds them;
 *   <li>a {@link allknn.api.NeighborStore} keeps each node's sets of neighbours.
 * </ul>
 *
 * <h2>The result contract</h2>
 *
 * <p>Every algorithm gives the same bits, because all keep these rules:
 *
 * <ol>
 *   <li>Row i holds exactly k other points. Self is left out by index, so a duplicate is a
 *       neighbour at distance 0.
 *   <li>The <em>key</em> of a pair is the sum of its squared coordinate differences, in float64, in
 *       axis order, without fused multiply-add.
 *   <li>A row is ordered by (key, index), and the distance is the key's square root.
 *   <li>Very large or very small data is rescaled by a power of two, so that keys stay normal.
 *   <li>Cheaper arithmetic only filters, under a proved error bound.
 * </ol>
 */
@NullMarked
package allknn.api;

import org.jspecify.annotations.NullMarked;
