package dev.sluice.internal.types;

import dev.sluice.internal.structure.ArrayType;
import dev.sluice.internal.structure.LogicTypes;
import dev.sluice.internal.structure.ObjectType;
import dev.sluice.spi.Type;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The types that every loader knows. */
public final class BuiltInTypes {
  public static final Map<String, Type<?>> BY_NAME =
      byName(
          List.of(
              AnyType.TYPE,
              ArrayType.TYPE,
              BooleanType.TYPE,
              ByteType.TYPE,
              DatetimeType.TYPE,
              EmailType.TYPE,
              FileType.TYPE,
              FloatType.TYPE,
              FunctionType.TYPE,
              HandlebarsType.TYPE,
              HostnameType.TYPE,
              IntegerType.TYPE,
              IntervalType.TYPE,
              IpaddrType.TYPE,
              ObjectType.TYPE,
              PercentType.TYPE,
              PortType.TYPE,
              RegexpType.TYPE,
              StringType.TYPE,
              UrlType.TYPE,
              UuidType.TYPE));

  private BuiltInTypes() {}

  private static Map<String, Type<?>> byName(List<Type<?>> types) {
    Map<String, Type<?>> byName = new TreeMap<>();
    Stream.concat(types.stream(), LogicTypes.ALL.stream())
        .forEach(type -> byName.put(type.name(), type));
    return Collections.unmodifiableMap(byName);
  }
}
