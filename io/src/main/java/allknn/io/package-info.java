/**
 * Reads points from the files that people have, and writes graphs that their next tool opens. Start
 * at {@link allknn.io.PointFiles} and {@link allknn.io.GraphFiles}.
 *
 * <p>Content that cannot be read is an {@link allknn.api.InvalidInputException}, whose message
 * names the place and the way out. A failure of the file system is an {@link java.io.IOException}.
 * Interrupting the calling thread stops any reader or writer with a {@link
 * java.util.concurrent.CancellationException}, and the interrupt stays set.
 */
@NullMarked
package allknn.io;

import org.jspecify.annotations.NullMarked;
