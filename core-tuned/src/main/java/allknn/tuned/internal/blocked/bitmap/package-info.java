/**
 * The kernel of {@code blocked} for up to three dimensions. It is plain Java, with small methods
 * and few branches, so that it is quick within a JVM's first call. {@link BitmapSearch} drives it.
 */
@NullMarked
package allknn.tuned.internal.blocked.bitmap;

import org.jspecify.annotations.NullMarked;
