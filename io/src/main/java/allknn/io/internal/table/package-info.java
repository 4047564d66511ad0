/** Infers a text table's layout from its first rows, and reads all rows by that layout. */
@NullMarked
package allknn.io.internal.table;

import org.jspecify.annotations.NullMarked;
