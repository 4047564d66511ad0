/**
 * The fast engines: {@link Blocked} for low dimensions, {@link Tiled} for high, and {@link Auto}.
 */
@NullMarked
package allknn.tuned;

import org.jspecify.annotations.NullMarked;
