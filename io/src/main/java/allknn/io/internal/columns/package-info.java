/** Chooses among a file's columns, and collects their values as points and labels. */
@NullMarked
package allknn.io.internal.columns;

import org.jspecify.annotations.NullMarked;
