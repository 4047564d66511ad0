/** Lays out a picture of a graph, and draws it as SVG or PNG. Not an API. */
@NullMarked
package allknn.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
