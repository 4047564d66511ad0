/**
 * What every format, and the commands, use: replacing a file safely, and wording messages. Nothing
 * in this package or below it is a public interface.
 */
@NullMarked
package allknn.io.internal;

import org.jspecify.annotations.NullMarked;
