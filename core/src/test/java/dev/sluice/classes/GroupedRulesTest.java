package dev.sluice.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Check;
import dev.sluice.Checker;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sluice's annotations in the groups of Bean Validation. */
class GroupedRulesTest {
  interface Create {}

  interface Import extends Create {}

  @GroupSequence({Default.class, Create.class})
  interface InOrder {}

  record Grouped(
      @Check(value = "none", groups = Create.class) String a,
      @Check(value = "none", groups = Default.class) String b,
      @Check("none") String c) {}

  record Converting(@Valid @ConvertGroup(to = Create.class) Grouped inner) {}

  @Test
  void groupsSelectRules() {
    var value = Map.of("a", "x", "b", "x", "c", "x");

    assertThat(faults(Schemas.of(Grouped.class), value)).containsExactly("b check", "c check");
    assertThat(faults(Schemas.of(Grouped.class, Import.class), value))
        .containsExactly("a check", "c check");
    assertThat(faults(Schemas.of(Grouped.class, InOrder.class), value)).hasSize(3);
    assertThat(faults(Schemas.of(Converting.class), Map.of("inner", value)))
        .containsExactly("inner.a check", "inner.c check");
  }

  @GroupSequence({Create.class, Redefining.class})
  record Redefining(@Check(value = "none", groups = Create.class) String a) {}

  @Test
  void aClassThatRedefinesTheDefaultGroupIsRefused() {
    assertThatThrownBy(() -> Schemas.of(Redefining.class))
        .hasMessageContaining("cannot name groups");
  }

  private static List<String> faults(Schema schema, Object value) {
    return Checker.builder()
        .rule("none", any -> false)
        .compile(schema)
        .check(value)
        .violations()
        .stream()
        .map(each -> each.field() + " " + each.code())
        .toList();
  }
}
