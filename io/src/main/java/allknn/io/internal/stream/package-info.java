/** Bytes in and out: buffering, gzip, text encodings and interruption. */
@NullMarked
package allknn.io.internal.stream;

import org.jspecify.annotations.NullMarked;
