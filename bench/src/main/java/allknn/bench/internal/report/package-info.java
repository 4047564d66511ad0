/** Turns measured rows into tables, plots and a page. Not an API. */
@NullMarked
package allknn.bench.internal.report;

import org.jspecify.annotations.NullMarked;
