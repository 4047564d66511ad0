/**
 * The front steps, which stand between a caller's points and any algorithm: the metric's embedding,
 * rescaling, and the handling of duplicates. {@link allknn.api.internal.prepare.PreparedPoints} is
 * their result.
 */
@NullMarked
package allknn.api.internal.prepare;

import org.jspecify.annotations.NullMarked;
