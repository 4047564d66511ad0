/** Converts numbers from and to their decimal and binary forms. */
@NullMarked
package allknn.io.internal.number;

import org.jspecify.annotations.NullMarked;
