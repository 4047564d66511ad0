/**
 * Point sets, kNN graphs, and the interfaces that algorithms and their parts implement.
 *
 * <p>Every algorithm gives the same bits, because all keep one result contract:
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
