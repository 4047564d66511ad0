/** The formats of points. */
@NullMarked
package allknn.io.internal.points;

import org.jspecify.annotations.NullMarked;
