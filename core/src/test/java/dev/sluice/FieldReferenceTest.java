package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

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
}
