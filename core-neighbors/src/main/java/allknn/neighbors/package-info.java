/** The algorithms of Ma and Li and of Vaidya, and the stores that hold their sets. */
@NullMarked
package allknn.neighbors;

import org.jspecify.annotations.NullMarked;
