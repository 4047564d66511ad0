/** The split trees that fill the tree slot: rectangle, cube and median. */
@NullMarked
package allknn.rst;

import org.jspecify.annotations.NullMarked;
