/**
 * The vector kernel of {@code blocked} past three dimensions, with one query in each lane. {@link
 * LaneSearch} drives it. Load these classes only if the Vector API may be used.
 */
@NullMarked
package allknn.tuned.internal.blocked.lanes;

import org.jspecify.annotations.NullMarked;
