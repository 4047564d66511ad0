/** What a command writes to standard error, and its exit status. Not an API. */
@NullMarked
package allknn.support.internal.messages;

import org.jspecify.annotations.NullMarked;
