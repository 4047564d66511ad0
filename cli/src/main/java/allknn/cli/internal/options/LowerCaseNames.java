package allknn.cli.internal.options;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum's constants as the command line spells them, and lists them after a mistake. */
public record LowerCaseNames<E extends Enum<E>>(Class<E> type) implements ITypeConverter<E> {
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public E convert(String name) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    throw new TypeConversionException(
        "'"
            + name
            + "' is not one of "
            + Arrays.stream(type.getEnumConstants())
                .map(LowerCaseNames::of)
                .collect(Collectors.joining(", ")));
  }
}
