package dev.sluice.internal.classes;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.scalar.FloatType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * The allow-list of classes that can be validated on their JSON alone, since the object will hold
 * exactly those values. Any other class is bound first, and validated as an object.
 */
final class PlainClasses {
  /** The options without a rule that can neither bypass a check nor change a value. */
  private static final Set<String> HARMLESS_OPTIONS =
      Set.of(
          "title",
          "description",
          "message",
          "messages",
          "code",
          "secret",
          "default",
          "ownRow",
          "within",
          "timezone",
          "allowedKeys",
          "removeUnknown",
          "strict");

  private PlainClasses() {}

  /** Whether a type and all that it holds are plain. */
  static boolean cover(ClassModel root) {
    return !root.reaches(model -> !isPlain(model));
  }

  private static boolean isPlain(ClassModel model) {
    if (!model.isStock() || model.kind() != ClassModel.Kind.BEAN) {
      return model.isStock()
          && (model.kind() != ClassModel.Kind.VARIANTS || model.hasTaggedVariants());
    }
    Class<?> type = model.rawType();
    List<Accessor> accessors = ClassAnnotations.of(type).accessors();
    List<String> fields =
        accessors.stream()
            .filter(each -> each.member() instanceof Field)
            .map(Accessor::property)
            .toList();
    return Set.copyOf(fields).size() == fields.size()
        && (model.properties().stream().anyMatch(PropertyModel::isArgument)
            ? type.isRecord()
            : TrivialCode.onlyInitializes(type))
        && model.properties().stream().allMatch(property -> isStored(property, type))
        && accessors.stream()
            .allMatch(accessor -> !accessor.isAnnotated() || showsItsField(accessor, type));
  }

  private static boolean isStored(PropertyModel property, Class<?> owner) {
    Member member = property.member().getMember();
    if (member instanceof Constructor<?> constructor) {
      int index = ((AnnotatedParameter) property.member()).getIndex();
      return TrivialCode.storesArguments(constructor)
          && owner.getRecordComponents()[index].getName().equals(property.javaName());
    }
    return member instanceof Method setter
        ? TrivialCode.onlySets(mostSpecific(setter, owner), property.javaName())
        : member.getName().equals(property.javaName());
  }

  private static boolean showsItsField(Accessor accessor, Class<?> owner) {
    return !(accessor.member() instanceof Method getter)
        || TrivialCode.onlyGets(mostSpecific(getter, owner), accessor.property());
  }

  /** Returns the override of a method that a call on {@code owner} dispatches to. */
  private static Method mostSpecific(Method method, Class<?> owner) {
    return Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(
            each ->
                each.getName().equals(method.getName())
                    && Arrays.equals(each.getParameterTypes(), method.getParameterTypes()))
        .findFirst()
        .orElse(method);
  }

  /** Whether, with these options, the constraints still check what the object will hold. */
  static boolean keepConstraints(Map<String, Object> written, SchemaDraft draft) {
    return areHarmless(
        written,
        draft,
        draft.is(StringType.TYPE) || draft.is(IntegerType.TYPE) || draft.is(FloatType.TYPE));
  }

  /** Whether options leave the reading of a value as it is. */
  static boolean onlyCheck(Map<String, Object> written, SchemaDraft draft) {
    Map<String, Object> ofType = new HashMap<>(written);
    CommonOptions.ALL.forEach(option -> ofType.keySet().removeAll(option.names()));
    return areHarmless(ofType, draft, false);
  }

  private static boolean areHarmless(
      Map<String, Object> written, SchemaDraft draft, boolean mayClean) {
    Type<?> type = BuiltInTypes.BY_NAME.get(String.valueOf(draft.options.get("type")));
    return written.keySet().stream()
        .allMatch(
            name ->
                HARMLESS_OPTIONS.contains(name)
                    || (type != null
                        && type.options().stream()
                            .anyMatch(
                                option ->
                                    option.names().contains(name)
                                        && isHarmless(option, mayClean))));
  }

  private static boolean isHarmless(Option<?, ?> option, boolean mayClean) {
    Option.Action<?, ?> action = option.action();
    return action != null
        && !(option.reader() instanceof Role<?> role && role.demand() != null)
        && ((Trait.onlyChecks(option) && action.stage() != Stage.OUTPUT)
            || (mayClean && action.stage() == Stage.CLEAN));
  }
}
