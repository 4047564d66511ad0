/** Splits lines of text into cells, and tells what a cell holds. */
@NullMarked
package allknn.io.internal.text;

import org.jspecify.annotations.NullMarked;
