package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldReferenceTest {
  private static Schema atLeast(String path) {
    return integer().min(ref(path));
  }

  @Test
  void readsTheCleanedValueWhateverTheOrder() {
    Checks.of(
            object()
                .key("c", atLeast("b"))
                .key("b", atLeast("data://a"))
                .key("a", integer().round()))
        .gives("{c: 6, b: '6', a: 5.6}", "{c: 6, b: 6, a: 6}")
        .says("{c: 9, b: 5, a: 5.6}", "/b: must be at least 6");
  }

  @Test
  void looksAtSiblingsAndThenOutward() {
    Schema item =
        object()
            .key("n", integer())
            .key("near", atLeast("n"))
            .key("up", atLeast("../n"))
            .key("root", atLeast("/n"))
            .key("out", atLeast("m"));
    Checks.of(object().key("items", array().item(item)).key("n", integer()).key("m", integer()))
        .says(
            "{items: [{n: 1, near: 0, up: 0, root: 0, out: 0, m: 0}], n: 2, m: 3}",
            "/items/0/near: must be at least 1",
            "/items/0/up: must be at least 2",
            "/items/0/root: must be at least 2",
            "/items/0/out: must be at least 3");
  }

  @Test
  void aKeyCanReferToItsNamesakeFurtherOut() {
    Checks.of(
            object()
                .key("unit", string())
                .key("part", object().key("unit", string().defaultValue(ref("unit")))))
        .gives("{part: {}, unit: kg}", "{part: {unit: kg}, unit: kg}");
  }

  @Test
  void aPathCanLeadBackIntoItsOwnObject() {
    Checks.of(
            object()
                .key("range", object().key("to", atLeast("/range/from")).key("from", integer())))
        .rejects("{range: {to: 1, from: 2}}", "/range/to too_small");
  }

  @Test
  void objectsCanReferIntoEachOther() {
    Checks.of(
            object()
                .key("a", object().key("x", atLeast("/b/y")).key("w", integer().round()))
                .key("b", object().key("y", integer().round()).key("z", atLeast("/a/w"))))
        .says(
            "{a: {x: 1, w: 3.6}, b: {y: 1.6, z: 1}}",
            "/b/z: must be at least 4",
            "/a/x: must be at least 2");
  }

  @Test
  void reachesPositionsEntriesAndUndeclaredKeys() {
    Checks.of(array().list(integer().max(ref("1")), integer()))
        .keeps("[1, 2]")
        .rejects("[2, 1]", "/0 too_big");
    Checks.of(array().item(object().key("n", integer()).key("m", atLeast("/0/n"))))
        .rejects("[{n: '5', m: 5}, {n: 0, m: 4}]", "/1/m too_small");
    Checks.of(object().key("a", atLeast("b")))
        .rejects("{a: 1, b: 2}", "/a too_small")
        .keeps("{a: 1}");
    Checks.of(object().key("a", atLeast("b")).entries(integer().round()))
        .says("{a: 1, b: 1.6}", "/a: must be at least 2");
    Checks.of(object().key("items", array()).key("pick", string().values(ref("items/*/sku"))))
        .keeps("{items: [{sku: 'a,b'}], pick: 'a,b'}")
        .rejects("{items: [], pick: a}", "/pick not_allowed");
  }

  @Test
  void worksInsideRecursion() {
    Schema node =
        object()
            .key("kids", array().optional().item(definition("node")))
            .key("size", integer().max(ref("../size")).min(ref("/floor")));
    Checks.of(object().define("node", node).key("tree", definition("node")).key("floor", integer()))
        .says(
            "{tree: {kids: [{kids: [{size: 6}, {size: 0}], size: 5}], size: 9}, floor: 1}",
            "/tree/kids/0/kids/0/size: must be at most 5",
            "/tree/kids/0/kids/1/size: must be at least 1");
  }

  @Test
  void aMissingFieldLeavesTheOptionUnset() {
    Checks.of(
            object()
                .key("a", integer().optional())
                .key("b", atLeast("a"))
                .key("c", any().optional().deny(0, ref("a"))))
        .keeps("{b: -1}", "{a: null, b: -1}")
        .rejects("{b: 1, c: 0}", "/c denied")
        .rejects("{a: 1, b: 1, c: 1}", "/c denied");
    Checks.of(object().key("a", integer().optional()).key("b", atLeast("a | 5")))
        .rejects("{b: 4}", "/b too_small")
        .keeps("{a: 0, b: 4}");
  }

  @Test
  void onlyTheCauseIsReported() {
    Checks.of(
            object()
                .key("a", integer())
                .key("bound", integer().min(ref("a")).max(5))
                .key("default", integer().defaultValue(ref("a")))
                .key("split", array().split(ref("a")))
                .key("not", not(atLeast("a")))
                .key("or", or(array().split(ref("a")), bool())))
        .rejects("{a: x, bound: 6, split: text, not: 1, or: text}", "/a type", "/bound too_big");
  }

  @Test
  void aCauseInsideAConditionDecidesIt() {
    Checks.of(not(object().key("a", integer()).key("b", atLeast("a")))).keeps("{a: x, b: 1}");
  }

  @Test
  void aValidFieldOfAnInvalidObjectStillCounts() {
    Checks.of(
            object()
                .key("o", object().key("a", integer()).key("b", integer()))
                .key("n", atLeast("o/a")))
        .rejects("{o: {a: 5}, n: 1}", "/o/b required", "/n too_small");
  }

  @Test
  void aFieldThatTheOptionCannotUseIsTheDatasFault() {
    Checks.of(object().key("a", any()).key("b", atLeast("a")))
        .says("{a: x, b: 1}", "/b: cannot be checked, because a is of no use for min");
  }

  @Test
  void presenceCanDependOnAField() {
    Checks.of(object().key("gift", bool()).key("card", string().required(ref("gift"))))
        .keeps("{gift: false}")
        .rejects("{gift: true}", "/card required");
  }

  @Test
  void eachOptionReadsASharedFieldInItsOwnWay() {
    Checks.of(
            object()
                .key("o", object())
                .key("a", string().startsWith(ref("o/v")).maxLength(ref("o/v")))
                .key("b", integer().min(ref("o/v"))))
        .rejects("{o: {v: '2'}, a: abc, b: 1}", "/a too_long", "/a pattern", "/b too_small");
  }

  @Test
  void aLongListIsReadOnceForAllEntries() {
    var reads = new AtomicInteger();
    Ref known = ref("/known").map(list -> reads.incrementAndGet() > 0 ? list : null);
    Checker checker =
        Checker.of(
            object().key("known", array()).key("picks", array().item(string().values(known))));
    assertThat(checker.check(Checks.yaml("{known: [a, b], picks: [a, b, a]}")).isValid()).isTrue();
    assertThat(reads).hasValue(1);
  }

  @Test
  void aBoundReadsAFieldAsItWasBeforeItsFormat() {
    Checks.of(
            "{type: object, keys: {a: {type: datetime, format: unix}, b: {type: datetime, min: <<<a>>>}}}")
        .rejects("{a: 2024-06-01, b: 2020-01-01}", "/b too_small")
        .gives("{a: 2024-06-01, b: 2024-06-01}", "{a: 1717200000, b: '2024-06-01T00:00:00Z'}");
    Checks.of(
            "{type: object, keys: {a: {type: integer, format: '0,0', locale: de}, b: {type: float, min: <<<a>>>}}}")
        .rejects("{a: 5000, b: 6}", "/b too_small")
        .gives("{a: 5000, b: 5000}", "{a: '5.000', b: 5000}");
  }

  @Test
  void theFormatIsUndoneInListsRangesAndNestedObjects() {
    Checks.of(
            """
        type: object
        keys:
          stay: {type: object, keys: {days: {type: datetime, range: true, format: MM.DD.YYYY}}}
          visit: {type: datetime, max: <<<stay/days/1>>>, deny: [<<<stay/days/0>>>], format: YYYY}
        """)
        .rejects("{stay: {days: [2024-01-02, 2024-01-05]}, visit: 2024-02-01}", "/visit too_big")
        .rejects("{stay: {days: [2024-01-02, 2024-01-05]}, visit: 2024-01-02}", "/visit denied");
  }

  @Test
  void otherTypesAndTextsReadTheFormattedValue() {
    Checks.of(
            """
        type: object
        keys:
          day: {type: datetime, format: YYYY-MM-DD}
          label: {type: string, default: <<<day>>>}
          noon: {type: datetime, default: <<<day>>>T12:00}
        """)
        .gives(
            "{day: 1 June 2024}",
            "{day: '2024-06-01', label: '2024-06-01', noon: '2024-06-01T12:00:00Z'}");
  }

  @Test
  void aFormatIsUndoneOnlyForItsOwnFieldAndOnlyForChecksAndDefaults() {
    Checks.of(
            "{type: object, keys: {a: {type: boolean, format: [true, false]}, b: {type: boolean}, c: {type: boolean, default: <<<b>>>}}}")
        .gives("{a: true, b: false}", "{a: false, b: false, c: false}");
    Checks.of(
            "{type: object, keys: {a: {type: datetime, epoch: milliseconds, format: unix}, n: {type: integer}, c: {type: datetime, epoch: milliseconds, min: <<<n>>>, raw: true}}}")
        .gives("{a: 100000, n: 100, c: 5000}", "{a: 100, n: 100, c: 5000}");
    Checks.of(
            "{type: object, keys: {a: {type: datetime, toTimezone: Europe/Berlin, format: Z}, b: {type: datetime, timezone: <<<a>>>}}}")
        .gives("{a: 2024-01-05, b: 2024-01-05}", "{a: '+01:00', b: '2024-01-04T23:00:00Z'}");
  }

  @Test
  void otherPairsAndDefaultsGoOnWithoutAMissingField() {
    Checks.of(
            """
        type: object
        keys:
          a: {type: string, optional: true}
          b: {type: string, replace: [[x, <<<a>>>], ['!', '']]}
          c: {type: object, default: {tags: [<<<a>>>]}}
        """)
        .gives("{b: x!}", "{b: x, c: {tags: []}}");
  }

  @Test
  void aSecretStaysHiddenWhenAConversionUsesIt() {
    Checks.of(
            "{type: object, keys: {s: {type: url, secret: true}, u: {type: url, toAbsoluteBase: <<<s>>>}, c: {type: string, allow: <<<u>>>}}}")
        .says("{s: 'https://example.org/token/', u: x, c: y}", "/c: is not an accepted value");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replace: [<<<a>>>, y]",
        "replace: [x, <<<a>>>]",
        "replace: [[x, <<<a>>>]]",
        "allow: [<<<a>>>]",
        "values: [<<<a>>>]"
      })
  void aMissingFieldNeitherShiftsNorEmptiesAList(String option) {
    Checks.of(
            "{type: object, keys: {a: {type: string, optional: true}, b: {type: string, "
                + option
                + "}}}")
        .keeps("{b: xyz}");
  }

  @Test
  void aListThatChecksGoesOnWithoutAMissingField() {
    Checks.of(
            "{type: object, keys: {a: {type: string, optional: true}, b: {type: string, deny: [root, <<<a>>>]}}}")
        .rejects("{b: root}", "/b denied");
  }

  @Test
  void aSecretStaysHiddenInTheValuesThatAreMadeOfIt() {
    Checks.of(
            """
        type: object
        keys:
          check: {type: string, allow: <<<copy>>>}
          copy: {type: string, replace: [x, <<<address>>>]}
          address: {type: string, default: 'db://u:<<<password>>>@h'}
          password: {type: string, secret: true}
        """)
        .says("{password: hunter2, copy: x, check: y}", "/check: is not an accepted value");
  }

  @Test
  void aDefaultFromAReferenceMayBeTextUnderStrict() {
    Checks.of(
            "{type: object, strict: true, keys: {port: {type: integer, default: '<<<context://port | 8080>>>'}}}")
        .gives("{}", "{port: 8080}")
        .rejects("{port: '80'}", "/port type");
  }
}
