/** The estimators that fill the ball slot: streaming, box, coreset and exact. */
@NullMarked
package allknn.meb;

import org.jspecify.annotations.NullMarked;
