package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The translation of one schema object. Each keyword sets an option of its {@link #own} draft, or
 * adds a part: a schema that gets the same value. A single part is merged into the draft, so that a
 * plain object or array is checked straight from its tokens.
 */
final class Translation {
  final Translator translator;
  final Subschema schema;
  final TranslationContext around;
  final Draft own;

  private final List<Draft> parts = new ArrayList<>();
  private @Nullable Draft containers;

  Translation(Translator translator, Subschema schema, TranslationContext outer) {
    TranslationContext around = outer.entering(schema.resource());
    this.translator = translator;
    this.schema = schema;
    this.own = Draft.json(schema);
    Set<String> exempt = new HashSet<>(around.exempt());
    exempt.addAll(translator.facts.unsent(schema));
    this.around = around.exempting(exempt);
  }

  Draft run() {
    if (!Subtypes.dispatch(this)) {
      apply(keyword -> true);
      ValueKeywords.notes(this);
      IgnoredKeywords.note(this);
    }
    return finish();
  }

  Draft run(Set<String> keywords) {
    apply(keywords::contains);
    return finish();
  }

  private Draft finish() {
    if (parts.size() == 1) {
      own.addAll(parts.get(0));
    } else if (!parts.isEmpty()) {
      own.set(JsonType.ALL_OF, parts.stream().map(Draft::unwrapped).toList(), schema);
    }

    return schema.keyword("nullable").isTrue()
        ? ValueKeywords.orNull(this, parts.size() > (containers == null ? 0 : 1))
        : own;
  }

  private void apply(Predicate<String> isWanted) {
    for (Keyword keyword : schema.resource().vocabulary.keywords().values()) {
      if (Nothing.memberOrMissing(schema.data(), keyword.name()) != Nothing.MISSING
          && !schema.isHiddenByRef(keyword.name())
          && isWanted.test(keyword.name())) {
        Subschema argument = schema.at(keyword.name());
        if (keyword.form().admits(argument.data())) {
          keyword.meaning().accept(this, argument);
        } else if (checksNothing(keyword.name())) {
          ignore(
              argument,
              Texts.quote(keyword.name()) + ", which must be " + keyword.form().description);
        } else {
          mistake(
              argument,
              keyword.name()
                  + " must be "
                  + keyword.form().description
                  + " in "
                  + Dialects.title(schema.resource().vocabulary.dialect()));
        }
      }
    }
  }

  private boolean checksNothing(String keyword) {
    return switch (keyword) {
      case "title", "description", "definitions", "$defs" -> true;
      case "format" -> !translator.reading.has(ReadOptions.Switch.FORMATS);
      case "discriminator" -> Subtypes.hasUnion(schema);
      default -> false;
    };
  }

  void add(Draft part) {
    parts.add(part);
  }

  /** Adds a schema as a nested part, so that its options are not merged with this schema's. */
  void include(Draft schemaOfItsOwn, Subschema keyword) {
    add(Draft.json(keyword).set(LogicTypes.TARGET, schemaOfItsOwn, keyword));
  }

  Draft object() {
    return container(JsonType.OBJECT, ObjectType.TYPE);
  }

  Draft array() {
    return container(JsonType.ARRAY, ArrayType.TYPE);
  }

  /** Returns a separate object schema, for a rule that would conflict with {@link #object()}. */
  Draft otherObject() {
    return apart(JsonType.OBJECT, ObjectType.TYPE);
  }

  Draft otherArray() {
    return apart(JsonType.ARRAY, ArrayType.TYPE);
  }

  private Draft container(Option<?, ?> option, Type<?> type) {
    if (containers == null) {
      containers = Draft.json(schema);
      add(containers);
    }
    if (containers.get(option) instanceof Draft known) {
      return known;
    }
    var fresh = new Draft(type, schema);
    containers.set(option, fresh, schema);
    return fresh;
  }

  private Draft apart(Option<?, ?> option, Type<?> type) {
    var fresh = new Draft(type, schema);
    add(Draft.json(schema).set(option, fresh, schema));
    return fresh;
  }

  /** Translates a schema for the same value. */
  Draft inPlace(Subschema inner) {
    return translator.draft(inner, around.inBranch());
  }

  /** Translates a schema for a key or an entry. */
  Draft member(Subschema inner) {
    return translator.draft(inner, around.apart());
  }

  /** Like {@link #member(Subschema)}, but accepts anything if {@link Phases} checks the member. */
  Draft member(Subschema inner, TranslationContext.Taken kind) {
    return around.lacks(kind) && inner.data() instanceof Map ? Draft.any(inner) : member(inner);
  }

  /** Translates a schema whose verdict counts, and not its result. */
  Draft test(Subschema inner) {
    return translator.draft(inner, around.apart());
  }

  void mistake(Subschema place, String message) {
    translator.parser.mistake(place.origin(), message);
  }

  /** Warns that something in this schema takes no effect. */
  void ignore(Subschema place, String what) {
    own.add(JsonType.IGNORES, what, place);
  }
}
