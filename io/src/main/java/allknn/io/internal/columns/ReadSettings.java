package allknn.io.internal.columns;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The user's options, as a reader sees them. Null means not set. {@code ReadOptions} describes
 * each.
 */
public record ReadSettings(
    List<String> columns,
    @Nullable UnaryOperator<List<String>> columnFilter,
    @Nullable String idColumn,
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    int skippedLines) {

  /** Returns these settings with other columns for the coordinates. */
  public ReadSettings withColumns(List<String> chosen) {
    return new ReadSettings(
        chosen, columnFilter, idColumn, separator, decimalMark, header, skippedLines);
  }
}
