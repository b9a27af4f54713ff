package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.FoundIn;
import dev.sluice.SchemaException;
import dev.sluice.spring.Clinic.Owner;
import dev.sluice.spring.ReplaceValidTest.Extra;
import dev.sluice.spring.ReplaceValidTest.Item;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@Timeout(120)
class RoutesAtStartTest {
  @RestController
  static class Unchecked {
    @PostMapping("/a")
    void body(@RequestBody Extra extra) {}

    @GetMapping("/b")
    void attribute(@Valid @ModelAttribute Item item) {}

    @PostMapping("/c")
    void valid(@Valid @RequestBody Mono<List<Item>> items) {}

    @PostMapping("/d")
    void plain(@RequestBody Owner owner) {}

    @GetMapping("/e")
    void implicit(@Valid Item item, String text, Owner owner) {}
  }

  @RestController
  static class Mistaken {
    record Typo(
        @FoundIn("ownrs") Long id, @FoundIn(value = "owners", within = "path/id") Long scoped) {}

    @PostMapping("/a")
    void body(@Valid @RequestBody Typo typo) {}

    @GetMapping("/b")
    void query(@RequestParam @FoundIn(value = "owners", within = "path/id") Long id) {}
  }

  @Test
  void startUpWarnsOfEachRouteThatChecksNothing() {
    List<Class<?>> sources = List.of(Clinic.class, Unchecked.class);

    assertThat(App.warningsAtStart(sources))
        .hasSize(4)
        .allMatch(line -> line.contains("nothing checks Sluice's annotations"));
    assertThat(App.warningsAtStart(sources, "--sluice.replace-valid=true"))
        .hasSize(3)
        .noneMatch(line -> line.contains("Unchecked.valid"));
  }

  @Test
  void aWrongLookupStopsStartUp() {
    assertThatThrownBy(
            () -> App.start(List.of(Clinic.class, Mistaken.class), "--sluice.replace-valid=true"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "Mistaken.body, parameter 1", "ownrs", "Mistaken.query, parameter 1", "takes no scope");
  }

  @RestController
  static class Unservable {
    @PostMapping("/a")
    void stream(@Sluiced @Size(max = 2) Flux<Long> numbers) {}
  }

  @RestController
  static class Early {
    @ModelAttribute
    long owner(@PathVariable @FoundIn("owners") long id) {
      return id;
    }
  }

  @Test
  void whatNothingWouldCheckStopsStartUp() {
    assertThatThrownBy(() -> App.start(List.of(Clinic.class, Unservable.class)))
        .hasMessageContaining("Unservable.stream, parameter 1: a constraint on a stream itself");
    assertThatThrownBy(() -> App.start(List.of(Clinic.class, Early.class)))
        .hasMessageContaining("Early.owner, parameter 1: Sluice's annotations on a parameter");
  }

  @Test
  void theDebugLogHasTheSchemaOfEachRoute() {
    assertThat(
            App.logAtStart(
                List.of(Clinic.class, Unchecked.class), "debug", "--sluice.replace-valid=true"))
        .containsSubsequence(
            "Unchecked.valid, parameter 1 has the schema", "sellerId:", "foundIn: owners");
  }
}
