/** The engine for data of low intrinsic dimension. */
@NullMarked
package allknn.tuned.internal.blocked;

import org.jspecify.annotations.NullMarked;
