package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.FoundIn;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@Timeout(120)
class ClassesAtStartTest {
  interface Update {}

  record Note(String text) {}

  record Area(@Size(max = 5) String zip) {}

  @RestController
  static class Disagreeing {
    record Person(String email, String name, int age) {}

    record Loose(Area area) {}

    @PostMapping("/a")
    void named(@Sluiced("person") Person person) {}

    @PostMapping("/b")
    void derived(@Sluiced Loose loose) {}

    @Bean
    Schema person() {
      return Schemas.object()
          .key("emial", Schemas.email())
          .key("name", Schemas.string())
          .key("age", Schemas.integer());
    }
  }

  @RestController
  static class Unservable {
    record Unknown(@FoundIn("nowhere") long id) {}

    @PostMapping("/a")
    void nameless(@Sluiced JsonNode body) {}

    @PostMapping("/b")
    void lookup(@Sluiced Unknown body) {}

    @PostMapping("/c")
    void groups(@Sluiced(value = "member", groups = Update.class) Note body) {}

    @PostMapping("/d")
    void jackson2(@Sluiced("member") com.fasterxml.jackson.databind.JsonNode body) {}
  }

  @Test
  void startUpComparesSchemaAndClass() {
    List<String> expected =
        List.of(
            "the bean person: /keys/emial: Person has no property for the key \"emial\"",
            "nothing checks the key \"email\"",
            "Area.zip: @Size will not run");

    assertThat(String.join("\n", App.warningsAtStart(List.of(Disagreeing.class))))
        .contains(expected);
    assertThat(
            catchThrowable(
                () -> App.start(List.of(Disagreeing.class), "--sluice.deny-warnings=true")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(expected.toArray(String[]::new));
  }

  @Test
  void startUpStopsAtWhatCannotBeServed() {
    assertThatThrownBy(() -> App.start(List.of(Unservable.class)))
        .hasMessageContainingAll(
            "Unservable.nameless",
            "says nothing about the data",
            "there is no lookup \"nowhere\"",
            "groups apply to the schema of a class",
            "is a class of Jackson 2");
  }
}
