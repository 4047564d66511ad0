/** The float32 arithmetic of {@code tiled}, in plain loops and in the Vector API. */
@NullMarked
package allknn.tuned.internal.tiled.kernel;

import org.jspecify.annotations.NullMarked;
