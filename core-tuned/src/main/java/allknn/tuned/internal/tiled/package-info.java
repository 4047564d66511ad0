/** The engine for data of high intrinsic dimension. */
@NullMarked
package allknn.tuned.internal.tiled;

import org.jspecify.annotations.NullMarked;
