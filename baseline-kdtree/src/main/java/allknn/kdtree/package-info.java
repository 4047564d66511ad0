/** The kd-tree baseline. */
@NullMarked
package allknn.kdtree;

import org.jspecify.annotations.NullMarked;
