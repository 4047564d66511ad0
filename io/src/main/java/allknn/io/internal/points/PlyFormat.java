package allknn.io.internal.points;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.number.NumberType;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.points.PlyHeader.Element;
import allknn.io.internal.points.PlyHeader.Property;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.Source;
import allknn.io.internal.text.CellScanner;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The x, y and z of the vertices of a PLY file. The other elements are parsed too, since a wrong
 * count would otherwise turn faces into points.
 */
final class PlyFormat implements PointReader {
  @Override
  public String name() {
    return "ply";
  }

  @Override
  public boolean recognizes(Source source) throws IOException {
    return source.hasExtension("ply")
        || (source.firstLine().equals("ply") && source.head().contains("format "));
  }

  @Override
  public ParsedPoints read(Source source, ReadSettings settings) throws IOException {
    ByteInput in = source.text();
    PlyHeader header = PlyHeader.read(in);
    int vertexIndex = vertexIndex(header.elements);
    ColumnChoice choice = choose(header.elements.get(vertexIndex).properties(), settings);
    PointCollector table = new PointCollector(choice);
    Body body =
        header.order == null ? new AsciiBody(in, header.lines) : new BinaryBody(in, header.order);
    for (int e = 0; e < header.elements.size(); e++) {
      Element element = header.elements.get(e);
      Property[] properties = element.properties().toArray(new Property[0]);
      double[] values = new double[properties.length];
      for (long i = 0; i < element.count() && values.length > 0; i++) {
        if (!body.read(properties, values)) {
          throw Messages.invalid(
              "the header claims %,d of element %s, but the file ends after %,d; copy it again",
              element.count(), Messages.quoted(element.name()), i);
        }
        if (e == vertexIndex) {
          table.addRow(values, 0);
        }
      }
    }
    if (body.hasMore()) {
      throw new InvalidInputException(
          "more follows the elements that the PLY header counts; mend the counts");
    }
    return table.build(List.of());
  }

  private static int vertexIndex(List<Element> elements) {
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i).name().equalsIgnoreCase("vertex")) {
        return i;
      }
    }
    throw new InvalidInputException("the PLY header has no vertex element");
  }

  private static ColumnChoice choose(List<Property> properties, ReadSettings settings) {
    List<String> names = new ArrayList<>();
    Map<Integer, String> lists = new HashMap<>();
    boolean hasZ = false;
    for (Property property : properties) {
      if (property.lengthType() != null) {
        lists.put(names.size(), "a list");
      }
      names.add(property.name());
      hasZ |= property.name().equalsIgnoreCase("z");
    }
    List<String> axes = hasZ ? List.of("x", "y", "z") : List.of("x", "y");
    ColumnChoice choice =
        new ColumnChoice(
            names.size(),
            names,
            lists,
            settings.columns().isEmpty() ? settings.withColumns(axes) : settings);
    for (int column : choice.used()) {
      if (lists.containsKey(column)) {
        throw Messages.invalid(
            "%s is a list, not a coordinate; choose others with --columns",
            choice.describe(column));
      }
    }
    return choice;
  }

  private static int length(double value) {
    if (!WholeNumbers.isIndex(value)) {
      throw Messages.invalid("a PLY list claims %s entries; the file is damaged", value);
    }
    return (int) value;
  }

  /** What follows the header. */
  private interface Body {
    /** Reads one element, giving a list its length for a value. Returns false at the end. */
    boolean read(Property[] properties, double[] values) throws IOException;

    boolean hasMore() throws IOException;
  }

  private record BinaryBody(ByteInput in, ByteOrder order) implements Body {
    @Override
    public boolean read(Property[] properties, double[] values) throws IOException {
      try {
        for (int i = 0; i < properties.length; i++) {
          NumberType lengthType = properties[i].lengthType();
          NumberType type = lengthType == null ? properties[i].type() : lengthType;
          values[i] = type.read(in.take(type.bytes, order));
          if (lengthType != null) {
            in.discard((long) length(values[i]) * properties[i].type().bytes);
          }
        }
        return true;
      } catch (EOFException e) {
        return false;
      }
    }

    @Override
    public boolean hasMore() throws IOException {
      // Some writers end with a line end.
      in.discard(in.startsWith("\r") ? 1 : 0);
      in.discard(in.startsWith("\n") ? 1 : 0);
      return in.has(1);
    }
  }

  private static final class AsciiBody implements Body {
    private final CellScanner line;

    AsciiBody(ByteInput in, int headerLines) {
      line = new CellScanner(in, CellScanner.SPACES, '#', headerLines + 1L);
    }

    @Override
    public boolean read(Property[] properties, double[] values) throws IOException {
      if (!line.nextDataRecord()) {
        return false;
      }
      long word = 0;
      for (int i = 0; i < properties.length; i++, word++) {
        values[i] = word < line.size() ? number((int) word) : 0;
        word += properties[i].lengthType() == null ? 0 : length(values[i]);
      }
      if (word != line.size()) {
        throw Messages.invalid(
            "line %d has %d values, but the header asks for %d; mend the line or the header",
            line.line(), line.size(), word);
      }
      return true;
    }

    @Override
    public boolean hasMore() throws IOException {
      return line.nextDataRecord();
    }

    /** Accepts nan and inf, which occur in normals. In a coordinate they are refused later. */
    private double number(int word) {
      double value = line.number(word, '.');
      if (Double.isNaN(value) && !line.text(word).matches("(?i)[+-]?(nan|inf).*")) {
        throw Messages.invalid(
            "line %d, column %d is %s, not a number; mend it",
            line.line(), word + 1, Messages.quoted(line.text(word)));
      }
      return value;
    }
  }
}
