package allknn.io.internal.columns;

import allknn.api.PointSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader makes of a file.
 *
 * @param labels one for each point, or null if none were asked for
 * @param notes what the user should hear about how the file was read
 */
public record ParsedPoints(
    PointSet points, ColumnChoice choice, @Nullable List<String> labels, List<String> notes) {}
