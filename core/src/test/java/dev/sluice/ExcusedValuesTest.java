package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A value that has only warnings goes on as it came, so later steps judge what the result holds.
 */
class ExcusedValuesTest {
  @Test
  void aNegationSeesTheInput() {
    assertThat(
            steps(
                    "{type: string, trim: true, maxLength: 1, severity: warning}, {type: not, not: {type: string, startsWith: ' '}}",
                    " ab")
                .isValid())
        .isFalse();
  }

  @Test
  void uniqueKeepsWhatDiffersInTheResult() {
    assertThat(
            steps(
                    "{type: array, entries: {type: string, lowerCase: true, maxLength: 1, severity: warning}}, {type: array, unique: true}",
                    List.of("AB", "ab"))
                .value())
        .isEqualTo(List.of("AB", "ab"));
  }

  @Test
  void aConditionSeesTheMembersAsTheyCame() {
    assertThat(
            steps(
                    "{type: object, severity: warning, keys: {k: {type: string, upperCase: true}, x: {type: integer}}},"
                        + " {type: if, if: {type: object, keys: {k: {type: string, values: [a]}}}, then: {type: object, keys: {v: {type: string}}}}",
                    Map.of("k", "a"))
                .violations())
        .extracting(Violation::path)
        .containsExactly("/v");
  }

  @Test
  void theChecksOfItsContainerSeeTheInput() {
    String array =
        "{type: array, entries: {type: string, lowerCase: true, maxLength: 1, severity: warning}, %s}";
    List<String> input = List.of("AB", "ab");

    assertThat(steps(array.formatted("deny: [[AB, ab]]"), input).isValid()).isFalse();
    assertThat(steps(array.formatted("contains: {type: string, values: [AB]}"), input).isValid())
        .isTrue();
    assertThat(steps(array.formatted("unique: true"), input).value()).isEqualTo(input);
  }

  private static Result steps(String steps, Object input) {
    return Checker.of(Schemas.parse("{type: and, and: [" + steps + "]}")).check(input);
  }
}
