package dev.sluice.internal.regex;

import static dev.sluice.internal.regex.RegexTest.regex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexLimitsTest {
  private static final String LONG = "a".repeat(50_000);
  private static final Limits TIGHT =
      Limits.defaults().with(Limit.REGEX_STEPS, 1_000).with(Limit.DOCUMENT_SIZE, 1_000);

  @ParameterizedTest
  @ValueSource(strings = {"(a+)+$", "^(a|aa)*$", "(a*)*\\bb", "a*a*a*a*b"})
  void aPatternWithoutLookAroundNeedsNoBudget(String pattern) {
    Regex regex = Regex.parse(pattern, TIGHT);
    assertThat(regex.test(LONG + "!")).isFalse();
    assertThat(regex.match(LONG + "!")).isEmpty();
  }

  @Test
  void backtrackingKeepsOffTheStack() {
    assertThat(regex("^(?=a)(a|b)*$").test(LONG)).isTrue();
  }

  @Test
  void stopsExponentialBacktracking() {
    assertExceeds(Limit.REGEX_STEPS, () -> regex("^(a+)+\\1b").test("a".repeat(50)));
  }

  @Test
  void stopsSearchesThatAreQuadraticTogether() {
    Regex rescanning = Regex.parse("/a*b|a/g", TIGHT);
    assertExceeds(Limit.REGEX_STEPS, () -> rescanning.replace(LONG, ""));
    assertExceeds(Limit.REGEX_STEPS, () -> rescanning.split(LONG));
    assertExceeds(Limit.REGEX_STEPS, () -> rescanning.match(LONG));
  }

  @Test
  void stopsResultsThatDwarfTheText() {
    assertExceeds(Limit.DOCUMENT_SIZE, () -> Regex.parse("/a/g", TIGHT).replace(LONG, "$'"));
    Regex overlapping = Regex.parse("(((a+)))", TIGHT);
    assertExceeds(Limit.DOCUMENT_SIZE, () -> overlapping.split(LONG));
  }

  @Test
  void takesPatternsAtTheBounds() {
    assertThat(regex("a".repeat(10_000)).test("b")).isFalse();
    assertThat(regex("(?=a|b".repeat(100) + ")".repeat(100)).test("b".repeat(100))).isTrue();
    assertThat(regex("(a)".repeat(200)).match(LONG)).hasSize(200);
    assertThat(regex("^.{1,19000}$").test("a".repeat(19_000))).isTrue();
  }

  static Stream<String> oversized() {
    return Stream.of(
        LONG,
        "(?:".repeat(101) + ")".repeat(101),
        "()".repeat(201),
        "((a{100}){100}){100}",
        "(?:){99999999999}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("oversized")
  void refusesOversizedPatterns(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regex(pattern))
        .withMessageContaining(" than ");
  }

  private static void assertExceeds(Limit limit, ThrowingCallable call) {
    assertThatExceptionOfType(LimitException.class)
        .isThrownBy(call)
        .extracting(LimitException::limit)
        .isEqualTo(limit);
  }
}
