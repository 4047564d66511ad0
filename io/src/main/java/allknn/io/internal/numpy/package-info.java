/** NumPy's array files, which hold both points and graphs. */
@NullMarked
package allknn.io.internal.numpy;

import org.jspecify.annotations.NullMarked;
