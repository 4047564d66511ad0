/** The command's standard streams, and its progress bar. Not an API. */
@NullMarked
package allknn.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
