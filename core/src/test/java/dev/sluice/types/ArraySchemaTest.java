package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraySchemaTest {
  @Test
  void splitsAndWraps() {
    Checks.of(array().split("."))
        .gives("a.b.", "[a, b, '']")
        .gives("12", "['12']")
        .keeps("[a.b]")
        .rejects("{}", "type");
    Checks.of(array().split(Pattern.compile("\\D+")).item(integer()))
        .gives("'1, 2;3'", "[1, 2, 3]");
    Checks.of(array().toArray()).gives("3", "[3]").gives("{a: 1}", "[{a: 1}]").keeps("[3]");
  }

  @Test
  void filtersWithoutCleaning() {
    Checks.of(array().filter()).gives("[a, '', null, [], {}, 0, false]", "[a, 0, false]");
    Checks.of(array().filter(integer()).max(2)).gives("['1', x, null, 2]", "['1', 2]");
  }

  @Test
  void theLastItemServesAllFurtherEntries() {
    Checks.of(array().item(string()).item(bool()).item(integer()))
        .gives("[a, 1, '2', '3']", "[a, true, 2, 3]")
        .keeps("[a, true]")
        .rejects("[a]", "/1 required")
        .rejects("[1, x, y, 4, null]", "/0 type", "/1 type", "/2 type", "/4 required");
  }

  @Test
  void aMissingPositionIsAMissingValue() {
    Checks.of(array().list(integer(), integer().optional(), integer().defaultValue(9)))
        .gives("[1]", "[1, null, 9]")
        .keeps("[1, 2, 3, x]");
    Checks.of(array().list(integer(), integer().optional())).keeps("[1]");
  }

  @Test
  void uniqueRemovesOrReports() {
    Checks.of(array().unique())
        .keeps("[1, '1', true]")
        .rejects("[1, {a: [2], b: 1}, 1.0, {b: 1, a: [2.0]}]", "/2 duplicate", "/3 duplicate");
    Checks.of(array().sanitize().unique().item(integer()).max(2)).gives("['1', 1, 2]", "[1, 2]");
    Checks.of(array().unique().sanitize()).gives("[null, null]", "[null]");
    Checks.of("{type: array, unique: true}").gives("[a, a]", "[a]");
    Checks.of("{type: array, unique: reject}").says("[a, a]", "/1: must not repeat entry 0");
    Checks.of(array().unique(ref("context://on")))
        .context("{on: true}")
        .rejects("[a, a]", "/1 duplicate");
    Checks.of(array().sanitize(ref("context://on")).unique(ref("context://on")))
        .context("{on: true}")
        .gives("[a, a]", "[a]");
    assertThat(array().unique().unique(false)).isEqualTo(array());
  }

  @Test
  void sortsAndReverses() {
    Checks.of(array().sort())
        .gives("[z, b, Ä, C, a]", "[a, Ä, b, C, z]")
        .gives("[10, x, 9.5, null, 1]", "[1, 9.5, 10, x, null]");
    Checks.of(array().reverse().sort()).gives("[a, c, b]", "[c, b, a]");
    Checks.of(array().sort().item(datetime()))
        .gives(
            "['2020-01-01T01:00+02', '2019-12-31T22:30Z']",
            "['2019-12-31T22:30:00Z', '2019-12-31T23:00:00Z']");
  }

  @Test
  void shufflesACopy() {
    List<Integer> input = IntStream.range(0, 100).boxed().toList();
    assertThat(Values.asList(Checker.of(array().shuffle()).check(input).value()))
        .isNotEqualTo(input)
        .containsExactlyInAnyOrderElementsOf(input);
  }

  @Test
  void lengthsAreReportedBesideTheEntries() {
    Checks.of(array().min(2).item(integer())).rejects("[x]", "/0 type", "too_short");
    Checks.of(array().length(1))
        .keeps("[a]")
        .says("[]", "must have at least 1 entry")
        .says("[a, b]", "must have at most 1 entry");
    Checks.of(array().filter().notEmpty()).rejects("['']", "too_short");
  }

  @Test
  void anOverLongListIsRefusedBeforeItsEntries() {
    Checks.of(array().max(2).item(integer()))
        .rejects("[x, y, z]", "too_long")
        .rejects("[1, 2, 3, 4, [5]]", "too_long");
  }

  @Test
  void formats() {
    String list = "[1.0, null, \"it's\", {b c: []}, [c, [9]]]";
    Checks.of(array().format("simple")).gives(list, "\"1, , it's, [object Object], c,9\"");
    Checks.of(array().format("human"))
        .gives(list, "\"1, null, 'it\\\\'s', { 'b c': [] }, [ 'c', [ 9 ] ]\"");
    Checks.of(array().format("json")).gives("[1, a]", "'[1,\"a\"]'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "{type: object}"})
  void pathsAfterAFilterPointIntoTheInput(String filter) {
    Checks.of(
            "{type: array, filter: "
                + filter
                + ", entries: {type: object, keys: {n: {type: integer}}}}")
        .rejects("[null, {n: 1}, '', {n: x}]", "/3/n type")
        .gives("[null, {n: '1'}]", "[{n: 1}]");
  }

  @Test
  void duplicatesAndMissingPositionsAfterAFilterPointIntoTheInput() {
    Violation duplicate =
        Checker.of(Schemas.parse("{type: array, filter: true, unique: reject}"))
            .check(List.of("", "a", "", "a"))
            .violations()
            .get(0);
    assertThat(duplicate.path()).isEqualTo("/3");
    assertThat(duplicate.parameters()).containsEntry("first", 1L);
    Checks.of("{type: array, filter: true, list: [{type: string}, {type: string}]}")
        .rejects("['', a]", "/2 required");
  }

  @Test
  void asJavaChecksTheEntriesOfAListThatIsTooLong() {
    Checks.of("{type: array, asJava: true, maxLength: 1, entries: {type: integer}}")
        .rejects("[1, 2, x]", "/2 type", "too_long");
  }
}
