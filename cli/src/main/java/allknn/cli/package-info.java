/** The {@code allknn} command. Its interface is the command line; no class here is for callers. */
@NullMarked
package allknn.cli;

import org.jspecify.annotations.NullMarked;
