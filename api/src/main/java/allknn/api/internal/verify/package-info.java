/** The workings of {@link allknn.api.GraphVerifier}. */
@NullMarked
package allknn.api.internal.verify;

import org.jspecify.annotations.NullMarked;
