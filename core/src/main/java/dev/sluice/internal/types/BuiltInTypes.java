package dev.sluice.internal.types;

import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.BooleanType;
import dev.sluice.internal.types.scalar.ByteType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.internal.types.scalar.EmailType;
import dev.sluice.internal.types.scalar.FileType;
import dev.sluice.internal.types.scalar.FloatType;
import dev.sluice.internal.types.scalar.FunctionType;
import dev.sluice.internal.types.scalar.HandlebarsType;
import dev.sluice.internal.types.scalar.HostnameType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.IntervalType;
import dev.sluice.internal.types.scalar.IpaddrType;
import dev.sluice.internal.types.scalar.PercentType;
import dev.sluice.internal.types.scalar.PortType;
import dev.sluice.internal.types.scalar.RegexpType;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.internal.types.scalar.UrlType;
import dev.sluice.internal.types.scalar.UuidType;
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
