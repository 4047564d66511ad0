/** SVG, and the scales and ticks of axes. Not an API. */
@NullMarked
package allknn.support.internal.drawing;

import org.jspecify.annotations.NullMarked;
