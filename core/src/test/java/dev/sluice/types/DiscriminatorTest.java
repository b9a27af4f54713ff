package dev.sluice.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checks;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiscriminatorTest {
  private static final String CAT =
      "{type: object, keys: {kind: {type: string, lowerCase: true, values: [cat]}, lives: {type: integer}}}";
  private static final String DOG =
      "{type: object, keys: {kind: {type: integer, allow: [1, 2], optional: true}}}";

  private static String union(String... alternatives) {
    return "{type: or, discriminator: kind, or: " + List.of(alternatives) + "}";
  }

  @Test
  void faultsAreAtTheTagOrThoseOfTheAlternative() {
    Checks.of(union(CAT, DOG))
        .keeps("{kind: cat, lives: 9}", "{kind: 2}")
        .rejects("{kind: cat}", "/lives required")
        .says("{kind: eel}", "/kind: must be one of \"cat\", 1, 2")
        .rejects("{kind: [cat]}", "/kind not_allowed")
        .rejects("{}", "/kind required")
        .rejects("{kind: null}", "/kind required")
        .says("[]", "must be an object");
  }

  @Test
  void aTagIsReadAsItsSchemaReadsIt() {
    Checks.of(union(CAT, DOG))
        .rejects("{kind: CAT}", "/lives required")
        .gives("{kind: '2'}", "{kind: 2}");
  }

  @Test
  void anAlternativeMayBeAnOrOrAnAnd() {
    Checks.of(union(union(CAT), "{type: and, and: [" + DOG + ", {type: object, maxLength: 1}]}"))
        .rejects("{kind: cat}", "/lives required")
        .rejects("{kind: 1, a: 1}", "too_long");
  }

  @Test
  void anAlternativeMayBeTheDefinitionThatIsBeingCompiled() {
    Checks.of(
            """
            type: ref
            ref: pair
            definitions:
              pair:
                type: object
                keys:
                  kind: {type: string, values: [pair]}
                  next: {type: or, discriminator: kind, or: [{type: ref, ref: pair}, {type: ref, ref: end}]}
              end: {type: object, keys: {kind: {type: ref, ref: tag}}}
              tag: {type: string, values: [end]}
            """)
        .keeps("{kind: pair, next: {kind: pair, next: {kind: end}}}")
        .rejects(
            "{kind: pair, next: {kind: pair, next: {kind: x}}}", "/next/next/kind not_allowed");
  }

  @Test
  void secretTagsAreNotListed() {
    Checks.of(union("{type: object, keys: {kind: {type: string, values: [a], secret: true}}}"))
        .says("{kind: b}", "/kind: is not an accepted value");
  }

  @Test
  void anAlternativeWithoutTagsOfItsOwnIsAMistake() {
    for (String other : List.of("{type: string}", "{type: object, keys: {kind: {type: string}}}")) {
      assertThat(Checks.mistakes(union(CAT, other)))
          .singleElement()
          .asString()
          .contains("/discriminator", "number 2", "fixed values");
    }
    assertThat(Checks.mistakes(union(CAT, CAT)))
        .singleElement()
        .asString()
        .contains("the same value");
    assertThat(
            Checks.mistakes(
                "{type: ref, ref: d, definitions: {d: " + union("{type: ref, ref: d}") + "}}"))
        .singleElement()
        .asString()
        .contains("circular");
  }

  @Test
  void aReferenceToAnUnusableKeyJudgesNothing() {
    Checks.of("{type: or, discriminator: '<<<context://key>>>', or: [" + CAT + "]}")
        .context("{key: lives}")
        .rejects("{kind: cat, lives: 1}", "reference");
  }
}
