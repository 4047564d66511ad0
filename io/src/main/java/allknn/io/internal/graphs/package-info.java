/** The formats of graphs. */
@NullMarked
package allknn.io.internal.graphs;

import org.jspecify.annotations.NullMarked;
