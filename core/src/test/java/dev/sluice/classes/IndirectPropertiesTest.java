package dev.sluice.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.sluice.Checker;
import dev.sluice.FoundIn;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes whose properties do not simply hold what was sent under their keys. */
class IndirectPropertiesTest {
  static final class Renamed {
    @NotBlank public String name;

    @JsonProperty("old_name")
    void setOldName(String old) {
      name = old;
    }
  }

  record Open(@JsonAnySetter @Size(max = 1) Map<String, @NotBlank String> extra) {}

  static final class Split {
    @Size(max = 2)
    List<String> tags;

    public void setTags(String text) {
      tags = List.of(text.split(",", -1));
    }
  }

  static final class WithDefault {
    private Integer size;

    @NotNull
    public Integer getSize() {
      return size == null ? 10 : size;
    }

    public void setSize(Integer size) {
      this.size = size;
    }
  }

  record Id(@Positive long value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Id of(long value) {
      return new Id(value);
    }
  }

  static final class Parent {
    @JsonManagedReference public List<@Valid Child> children;
  }

  static final class Child {
    @JsonBackReference @NotNull public Parent parent;
  }

  record Read(
      @JsonSetter(contentNulls = Nulls.SKIP) @Size(min = 1) List<String> kept,
      @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
          List<@NotBlank String> single,
      @Size(min = 2) Set<DerivedSchemaTest.Level> levels,
      @Size(min = 2) Map<Long, String> byId,
      @Positive Double positive,
      @Valid Id id) {}

  interface Later {}

  @GroupSequence({InTurn.class, Later.class})
  record InTurn(@NotBlank String first, @Size(max = 2, groups = Later.class) String second) {}

  static Stream<Object[]> cases() {
    return Stream.of(
        new Object[] {Renamed.class, "{'name': 'a', 'old_name': ''}", "/name"},
        new Object[] {Renamed.class, "{'old_name': 'a'}", ""},
        new Object[] {Renamed.class, "{}", "/name"},
        new Object[] {Open.class, "{'a': 'x', 'b': 'x'}", "/extra"},
        new Object[] {Open.class, "{'a': 'x'}", ""},
        new Object[] {Split.class, "{'tags': 'abc,d'}", ""},
        new Object[] {Split.class, "{'tags': 'a,b,c'}", "/tags"},
        new Object[] {WithDefault.class, "{}", ""},
        new Object[] {Parent.class, "{'children': [{}]}", ""},
        new Object[] {Read.class, "{'single': 'a', 'id': 5}", ""},
        new Object[] {Read.class, "{'single': '', 'positive': 1e-400}", "/single/0 /positive"},
        new Object[] {
          Read.class,
          "{'kept': [null], 'levels': ['low', 'lo'], 'byId': {'1': 'a', '01': 'b'}}",
          "/kept /levels /byId"
        });
  }

  private static String faults(Schema schema, String json) {
    return Checker.of(schema)
        .checkJson(json.replace('\'', '"').getBytes(UTF_8))
        .violations()
        .stream()
        .map(Violation::path)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theConstraintsHoldForTheObject(Class<?> type, String json, String paths) {
    assertThat(faults(Schemas.of(type), json)).isEqualTo(paths);
  }

  @Test
  void soTheyDoInAPatch() {
    assertThat(faults(Schemas.of(InTurn.class).partial(), "{'second': 'abc'}"))
        .isEqualTo("/second");
    assertThat(faults(Schemas.of(Renamed.class).partial(), "{'old_name': ''}")).isEqualTo("/name");
    assertThat(faults(Schemas.of(Renamed.class).partial(), "{}")).isEmpty();
  }

  interface Owned {
    @FoundIn("ids")
    Long owner();
  }

  record Thing(Long owner) implements Owned {}

  @Test
  void anInterfaceCanAskForALookup() {

    assertThat(Schemas.of(Thing.class).toJson()).contains("\"foundIn\":\"ids\"");
  }

  record Lenient(@NotNull Optional<@Size(max = 2) String> text, @NotNull List<String> tags) {
    Lenient {
      tags = tags == null ? List.of() : tags;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Lenient.class, Read.class, Renamed.class, Open.class})
  void theComparisonKnowsItsOwnSchemas(Class<?> type) {
    assertThat(Schemas.compare(Schemas.of(type), type)).isEmpty();
  }
}
