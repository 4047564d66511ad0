/** The options that several commands share, and the checks of their values. Not an API. */
@NullMarked
package allknn.cli.internal.options;

import org.jspecify.annotations.NullMarked;
