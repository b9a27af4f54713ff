package dev.sluice.classes;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Writes the sources of classes in many shapes, each with a way to make JSON for it. */
final class ClassShapes {
  private static final String IMPORTS =
      """
      package shapes;
      import com.fasterxml.jackson.annotation.*;
      import jakarta.validation.*;
      import jakarta.validation.constraints.*;
      import java.util.*;
      import org.openapitools.jackson.nullable.JsonNullable;
      import tools.jackson.databind.annotation.*;
      """;

  /**
   * @param change turns the value {@code v} into another of its type
   */
  record Slot(
      String type, List<String> constraints, String change, String initial, List<String> values) {}

  record Property(
      String name,
      Slot slot,
      String constraint,
      Shape inner,
      boolean hasAlias,
      boolean hasSecondKey) {}

  record Shape(String name, Kind kind, List<Property> properties) {}

  enum Kind {
    RECORD,
    COMPACT_RECORD,
    FIELDS,
    ACCESSORS,
    CHANGING_SETTER,
    CHANGING_GETTER,
    SECOND_SETTER,
    ANY_SETTER,
    BUILDER,
    CREATOR,
    FACTORY_OF_SUBCLASS,
    MAPPED_INTERFACE,
    TAGGED,
    DEDUCED
  }

  private static final List<Slot> SLOTS =
      List.of(
          new Slot(
              "String",
              List.of(
                  "@NotBlank",
                  "@Size(min = 2, max = 3)",
                  "@NotNull",
                  "@Pattern(regexp = \"[a-z]*\")",
                  ""),
              "v == null ? null : v.trim() + \"x\"",
              "\"a\"",
              List.of("'ab'", "'ab'", "''", "' a '", "'abc'", "'A'")),
          new Slot(
              "Integer",
              List.of("@Max(5)", "@NotNull @Min(1)", "@Positive", ""),
              "v == null ? null : v * 2 - 1",
              "3",
              List.of("1", "2", "0", "4", "9")),
          new Slot(
              "long",
              List.of("@Min(1)", "@Max(5)"),
              "v + 1",
              "0",
              List.of("1", "2", "0", "5", "9")),
          new Slot(
              "java.math.BigDecimal",
              List.of("@Digits(integer = 1, fraction = 1)", "@DecimalMin(\"0.5\")"),
              "v == null ? null : v.negate()",
              "null",
              List.of("1.5", "1", "1.50", "-0.7", "12")),
          new Slot(
              "Boolean",
              List.of("@AssertTrue", "@NotNull"),
              "v == null ? null : !v",
              "true",
              List.of("true", "true", "false")),
          new Slot(
              "List<@NotBlank String>",
              List.of("@Size(max = 2)", "@NotEmpty", ""),
              "v == null || v.isEmpty() ? v : v.subList(1, v.size())",
              "new ArrayList<>()",
              List.of("['a']", "['a', 'b']", "[]", "['a', '']", "[null, 'a']", "['a', 'b', 'c']")),
          new Slot(
              "Set<@Max(5) Integer>",
              List.of("@Size(min = 2)", ""),
              "v",
              "null",
              List.of("[1, 2]", "[1, 1]", "[2, 9, 1]")),
          new Slot(
              "Map<@Size(max = 1) String, @NotNull @Positive Long>",
              List.of("@Size(max = 1)", ""),
              "v",
              "null",
              List.of("{'a': 1}", "{}", "{'ab': 1}", "{'a': 0}", "{'a': 1, 'b': null}")),
          new Slot(
              "Optional<@Size(max = 2) String>",
              List.of(""),
              "v",
              "Optional.empty()",
              List.of("'a'", "'abc'")),
          new Slot(
              "JsonNullable<String>",
              List.of("@Size(max = 2)", "@NotNull"),
              "v",
              "JsonNullable.undefined()",
              List.of("'a'", "'abc'")));

  private static final List<String> HOLDERS =
      List.of("@Valid %s", "List<@Valid %s>", "Map<String, @Valid %s>", "Set<@Valid %s>");
  private static final List<String> STRAY =
      List.of("'yes'", "'1'", "1", "1.5", "2.0", "true", "''", "[]", "{}", "['a']", "[1]");

  final List<Shape> shapes = new ArrayList<>();
  private final Random random;

  ClassShapes(int count, Random random) {
    this.random = random;
    for (int index = 0; index < count; index++) {
      Kind kind = Kind.values()[index % Kind.values().length];
      List<Property> properties = new ArrayList<>();
      for (String name :
          List.of("firstOne", "second", "thirdOne").subList(0, 1 + random.nextInt(3))) {
        Shape inner = !shapes.isEmpty() && random.nextInt(5) == 0 ? pick(shapes) : null;
        Slot slot =
            inner == null
                ? pick(SLOTS)
                : new Slot(
                    pick(HOLDERS).formatted(inner.name),
                    List.of("", "@NotNull"),
                    "v",
                    "null",
                    List.of());
        properties.add(
            new Property(
                name,
                slot,
                pick(slot.constraints),
                inner,
                random.nextInt(6) == 0,
                kind == Kind.SECOND_SETTER
                    || (kind == Kind.ANY_SETTER && slot.type.equals("String"))));
      }
      shapes.add(new Shape("C" + index, kind, properties));
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String source(Shape shape) {
    String fields =
        "ALIAS CONSTRAINT public TYPE NAME%s;".formatted(random.nextBoolean() ? " = INITIAL" : "");
    String hidden = fields.replace("public", "private");
    String parameters = each(shape, "ALIAS @JsonProperty BARE NAME", ", ");
    String body =
        switch (shape.kind) {
          case RECORD ->
              "public record SELF(%s) {}"
                  .formatted(each(shape, "ALIAS CONSTRAINT TYPE NAME", ", "));
          case COMPACT_RECORD ->
              "public record SELF(%s) { public SELF { %s } }"
                  .formatted(
                      each(shape, "ALIAS CONSTRAINT TYPE NAME", ", "),
                      each(shape, "{ var v = NAME; NAME = CHANGE; }"));
          case FIELDS -> "public class SELF { %s }".formatted(each(shape, fields));
          case ACCESSORS ->
              "public class SELF { %s }"
                  .formatted(
                      each(
                          shape,
                          hidden
                              + " public BARE getCAP() { return NAME; } public void setCAP(BARE v) { NAME = v; }"));
          case CHANGING_SETTER ->
              "public class SELF { %s }"
                  .formatted(
                      each(shape, hidden + " public void setCAP(BARE v) { NAME = CHANGE; }"));
          case CHANGING_GETTER ->
              "public class SELF { %s }"
                  .formatted(
                      each(
                          shape,
                          "ALIAS private BARE NAME; CONSTRAINT public TYPE getCAP() { var v = NAME; return CHANGE; } public void setCAP(BARE v) { NAME = v; }"));
          case SECOND_SETTER ->
              "public class SELF { %s }"
                  .formatted(each(shape, fields + " public void setCAPToo(BARE v) { NAME = v; }"));
          case ANY_SETTER ->
              "public class SELF { %s @JsonAnySetter void any(String key, Object v) { %s } }"
                  .formatted(
                      each(shape, fields),
                      shape.properties.stream()
                          .filter(Property::hasSecondKey)
                          .map(each -> each.name + " = String.valueOf(v);")
                          .collect(joining()));
          case BUILDER ->
              "@JsonDeserialize(builder = SELF.B.class) public class SELF { %s public static class B { final SELF it = new SELF(); %s public SELF build() { return it; } } }"
                  .formatted(
                      each(shape, fields.replace("ALIAS", "")),
                      each(
                          shape,
                          "ALIAS public B withCAP(BARE v) { it.NAME = CHANGE; return this; }"));
          case CREATOR ->
              "public class SELF { %s @JsonCreator public SELF(%s) { %s } }"
                  .formatted(
                      each(shape, "CONSTRAINT private final TYPE NAME;"),
                      parameters,
                      each(shape, "{ var v = NAME; this.NAME = CHANGE; }"));
          case FACTORY_OF_SUBCLASS ->
              "public class SELF { @JsonCreator public static SELF of(%s) { var it = new Sub(); %s return it; } public static class Sub extends SELF { %s } }"
                  .formatted(
                      parameters,
                      each(shape, "it.NAME = NAME;"),
                      each(shape, "CONSTRAINT public TYPE NAME;"));
          case MAPPED_INTERFACE ->
              "public interface SELF { class Sub implements SELF { %s } }"
                  .formatted(each(shape, fields));
          case TAGGED ->
              "@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = \"tag\") @JsonSubTypes({@JsonSubTypes.Type(value = SELF.Sub.class, name = \"sub\"), @JsonSubTypes.Type(value = SELF.Lax.class, name = \"lax\")}) public interface SELF { class Sub implements SELF { %s } class Lax implements SELF { %s } }"
                  .formatted(each(shape, fields), each(shape, "public BARE NAME;"));
          case DEDUCED ->
              "@JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION, defaultImpl = SELF.Sub.class) @JsonSubTypes({@JsonSubTypes.Type(SELF.Sub.class), @JsonSubTypes.Type(SELF.Lax.class)}) public interface SELF { class Sub implements SELF { %s } class Lax implements SELF { public int other; } }"
                  .formatted(each(shape, fields));
        };
    return IMPORTS + body.replace("SELF", shape.name);
  }

  private static String each(Shape shape, String template) {
    return each(shape, template, "\n");
  }

  private static String each(Shape shape, String template, String separator) {
    return shape.properties.stream()
        .map(
            property -> {
              String type = property.slot.type;
              String first = type.startsWith("@Valid ") ? "@Valid " : "";
              return template
                  .replace(
                      "ALIAS",
                      property.hasAlias ? "@JsonAlias(\"" + property.name + "Alias\")" : "")
                  .replace("CONSTRAINT", first + property.constraint)
                  .replace("TYPE", type.substring(first.length()))
                  .replace("BARE", type.replaceAll("@\\w+(\\([^)]*\\))? ", ""))
                  .replace("CHANGE", property.slot.change)
                  .replace("INITIAL", property.slot.initial)
                  .replace(
                      "CAP",
                      Character.toUpperCase(property.name.charAt(0)) + property.name.substring(1))
                  .replace("NAME", property.name);
            })
        .collect(joining(separator));
  }

  /**
   * Returns JSON for a shape. Unless it {@code strays}, each value is of its JSON type, and no two
   * keys name one property.
   */
  String json(Shape shape, UnaryOperator<String> naming, boolean strays) {
    Map<String, String> members = new LinkedHashMap<>();
    if (shape.kind == Kind.TAGGED) {
      members.put("tag", pick(List.of("'sub'", "'sub'", "'lax'")));
      if (strays && random.nextBoolean()) {
        members.put("TAG", pick(List.of("'sub'", "'lax'")));
      }
    }
    for (Property property : shape.properties) {
      if (random.nextInt(8) > 0) {
        members.put(
            property.hasAlias && random.nextBoolean()
                ? property.name + "Alias"
                : naming.apply(property.name),
            value(property, naming, strays));
      }
      if (property.hasSecondKey && random.nextInt(3) == 0) {
        members.put(naming.apply(property.name + "Too"), value(property, naming, strays));
      }
      if (strays && random.nextInt(5) == 0) {
        members.put(
            naming.apply(property.name).toUpperCase(Locale.ROOT), value(property, naming, true));
      }
    }
    return members.entrySet().stream()
        .map(member -> "'" + member.getKey() + "': " + member.getValue())
        .collect(joining(", ", "{", "}"));
  }

  private String value(Property property, UnaryOperator<String> naming, boolean strays) {
    if (random.nextInt(12) == 0) {
      return "null";
    } else if (strays && random.nextInt(4) == 0) {
      return pick(STRAY);
    } else if (property.inner == null) {
      return pick(property.slot.values);
    }
    String one = json(property.inner, naming, strays);
    String type = property.slot.type;
    return type.startsWith("@")
        ? one
        : type.startsWith("Map")
            ? "{'k': " + one + "}"
            : "[" + one + ", " + json(property.inner, naming, strays) + "]";
  }
}
