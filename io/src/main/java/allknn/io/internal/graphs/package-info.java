/**
 * The formats of graphs. Each is a {@link allknn.io.internal.graphs.GraphCodec}, and {@link
 * allknn.io.internal.graphs.GraphCodecs} finds the one for a file.
 */
@NullMarked
package allknn.io.internal.graphs;

import org.jspecify.annotations.NullMarked;
