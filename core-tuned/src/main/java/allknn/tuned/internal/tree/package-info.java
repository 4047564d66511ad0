/** The split tree of {@code blocked}, and the search for one point in it. */
@NullMarked
package allknn.tuned.internal.tree;

import org.jspecify.annotations.NullMarked;
