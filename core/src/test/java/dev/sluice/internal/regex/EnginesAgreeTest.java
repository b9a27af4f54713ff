package dev.sluice.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limits;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesAgreeTest {
  private static final Limits LIMITS = Limits.defaults();

  @Property(seed = "1", tries = 3000)
  void theTableAgreesWithTheSearch(
      @ForAll("bodies") String body, @ForAll("flags") String flags, @ForAll("texts") String text) {
    var program = new Program(body, Flags.parse(flags));
    Dfa table = DfaBuilder.build(program, LIMITS);
    Assume.that(table != null);
    assertThat(table.test(text, LIMITS))
        .isEqualTo(program.search(text, LIMITS, LIMITS).find(0) != null);
  }

  @Property(seed = "2", tries = 3000)
  void bothSearchesFindTheSameGroups(
      @ForAll("bodies") String body, @ForAll("flags") String flags, @ForAll("texts") String text) {
    var program = new Program(body, Flags.parse(flags));
    var backtracking =
        new BacktrackingSearch(program, text, StepBudget.fixed(LIMITS, text, LIMITS));
    assertThat(describe(program.search(text, LIMITS, LIMITS).find(0), program))
        .isEqualTo(describe(backtracking.find(0), program));
  }

  @ParameterizedTest
  @ValueSource(strings = {"^ORD-\\d{8}-\\d{4}$", "^[A-Z]{3,4}-\\d{4}$", "^[\\w.-]{1,255}$", "a|b"})
  void everydayPatternsGetATable(String body) {
    assertThat(DfaBuilder.build(new Program(body, Flags.NONE), LIMITS)).isNotNull();
  }

  private static List<String> describe(Match match, Program program) {
    return match == null
        ? List.of()
        : IntStream.rangeClosed(0, program.groupCount())
            .mapToObj(group -> match.start() + ":" + match.group(group))
            .toList();
  }

  @Provide
  Arbitrary<String> bodies() {
    return body(2);
  }

  private static Arbitrary<String> body(int depth) {
    Arbitrary<String> atom = Arbitraries.of("a", "b", ".", "[^a]", "\\w", "\\s", "É", "😀");
    if (depth > 0) {
      atom = Arbitraries.oneOf(atom, body(depth - 1).map(inner -> "(" + inner + ")"));
    }
    var quantifier = Arbitraries.of("", "", "*", "+", "?", "*?", "??", "{2}", "{0,2}");
    Arbitrary<String> term = Combinators.combine(atom, quantifier).as(String::concat);
    return joined(Arbitraries.oneOf(term, term, Arbitraries.of("^", "$", "|")), 4);
  }

  @Provide
  Arbitrary<String> flags() {
    return Arbitraries.of("", "i", "s", "u", "iu", "m");
  }

  @Provide
  Arbitrary<String> texts() {
    return joined(Arbitraries.of("a", "a", "b", "B", "\n", "é", "😀"), 6);
  }

  private static Arbitrary<String> joined(Arbitrary<String> part, int max) {
    return part.list().ofMaxSize(max).map(parts -> String.join("", parts));
  }
}
