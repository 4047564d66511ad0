/** Whether the Vector API may be used, and with how many lanes. */
@NullMarked
package allknn.tuned.internal.simd;

import org.jspecify.annotations.NullMarked;
