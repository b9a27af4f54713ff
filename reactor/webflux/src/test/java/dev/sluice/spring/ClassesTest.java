package dev.sluice.spring;

import static dev.sluice.spring.Sluiced.From.QUERY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.web.reactive.function.server.RouterFunctions.route;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonView;
import dev.sluice.FoundIn;
import dev.sluice.Options;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Schemas from classes, and what a handler is given, in an application with a zone and a naming
 * strategy.
 */
@Timeout(120)
class ClassesTest {
  private static App app;

  interface Update {}

  interface Client {}

  interface Admin {}

  @Target(ElementType.FIELD)
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = PoliteValidator.class)
  @interface Polite {
    String message() default "must be polite";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  record PoliteValidator(SluiceRule polite) implements ConstraintValidator<Polite, String> {
    @Override
    public boolean isValid(String text, ConstraintValidatorContext context) {
      return text == null || polite.test(text);
    }
  }

  record Booking(
      @NotBlank @Size(max = 80) String guest,
      @FoundIn("teams") Long team,
      @Min(1) @Max(5) int rooms,
      @NotNull LocalDate from,
      @Options("min: <<<from>>>") LocalDate to) {}

  record Note(
      @NotNull(groups = Update.class) Long noteId,
      @Polite @NotNull(message = "{note.text}") String noteText) {}

  record Filter(@Min(1) Integer page, List<@Size(max = 2) String> tags, @Valid Area area) {}

  record Area(@Size(max = 5) String zip) {}

  record Account(
      @JsonView(Client.class) @NotNull String name,
      @JsonView(Admin.class) @NotNull Boolean admin) {}

  record Customer(long id, String firstName) {}

  record Delivery(
      Duration window,
      LocalDateTime at,
      LocalDate day,
      BigDecimal price,
      Customer customer,
      @JsonAlias("mail") String email) {}

  @RestController
  static class Routes {
    @PostMapping("/bookings")
    Booking book(@Sluiced Booking booking) {
      return booking;
    }

    @PostMapping("/bookings/all")
    Mono<Long> bookAll(@Sluiced Flux<Booking> bookings) {
      return bookings.count();
    }

    @PostMapping("/teams")
    Mono<List<Long>> teams(
        @Sluiced @Options("maxLength: 2") Mono<List<@Positive @FoundIn("teams") Long>> teams) {
      return teams;
    }

    @PostMapping("/notes")
    List<Note> add(@Sluiced List<Note> notes) {
      return notes;
    }

    @PutMapping("/notes")
    Note replace(@Sluiced(groups = Update.class) Note note) {
      return note;
    }

    @PatchMapping("/notes")
    Note change(@Sluiced Note note) {
      return note;
    }

    @GetMapping("/notes")
    Filter find(@Sluiced(from = QUERY) Filter filter) {
      return filter;
    }

    @PostMapping("/accounts")
    String open(@Sluiced @JsonView(Client.class) Account account) {
      return account.toString();
    }

    @PostMapping("/accounts/named")
    String openNamed(@Sluiced("anything") @JsonView(Client.class) Account account) {
      return account.toString();
    }

    @PostMapping("/deliveries")
    String deliver(@Sluiced("delivery") Delivery delivery) {
      return delivery.toString();
    }

    @Bean
    RouterFunction<ServerResponse> functional(Validators validators) {
      WebValidator<Booking> booking = validators.web(Booking.class);
      return route()
          .POST(
              "/fn/bookings",
              request -> booking.body(request).flatMap(ServerResponse.ok()::bodyValue))
          .build();
    }
  }

  static class Beans {
    @Bean
    Schema anything() {
      return Schemas.object();
    }

    @Bean
    Schema delivery() {
      return Schemas.parse(
          """
          type: object
          keys:
            window: {type: interval}
            at: {type: datetime}
            day: {type: datetime}
            price: {type: float, min: 0}
            customer: {type: integer, loadFrom: customers}
            email: {type: email, optional: true}
          """);
    }

    @Bean
    SluiceCustomizer customers() {
      return builder ->
          builder.loader(
              "customers", Long.class, ids -> Flux.just(new Customer(7, "Ada")), Customer::id);
    }

    @Bean
    MessageSource messageSource() {
      var source = new StaticMessageSource();
      source.addMessage("note.text", Locale.ENGLISH, "write something");
      source.addMessage("note.text", Locale.GERMAN, "bitte etwas schreiben");
      return source;
    }
  }

  @BeforeAll
  static void start() {
    app =
        App.start(
            List.of(Routes.class, Beans.class),
            "--spring.jackson.property-naming-strategy=SNAKE_CASE",
            "--sluice.zone=Europe/Berlin");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static App.Answer send(String method, String path, String json, String... headers) {
    return app.json(method, path, json.replace('\'', '"'), headers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/bookings", "/fn/bookings"})
  void theClassIsTheSchema(String path) {
    String good = "{'guest':' Al ','team':1,'rooms':2,'from':'2024-05-10','to':'2024-05-10'}";

    assertThat(send("POST", path, good).body()).isEqualTo(good.replace('\'', '"'));
    assertThat(
            send(
                    "POST",
                    path,
                    "{'guest': '', 'team': 11, 'rooms': 'x', 'from': '2024-05-10', 'to': '2024-05-09'}")
                .summary())
        .isEqualTo("400 /guest:required /team:not_found /rooms:type /to:too_small");
    assertThat(
            send(
                    "POST",
                    "/bookings/all",
                    "[" + good + ", {'guest': 'Bo', 'rooms': 6, 'from': '2024-05-10'}]")
                .summary())
        .isEqualTo("400 /1/rooms:too_big");
  }

  @Test
  void annotationsOnTheParameterCount() {
    assertThat(send("POST", "/teams", "[-1, 11]").summary())
        .isEqualTo("400 /0:too_small /1:not_found");
    assertThat(send("POST", "/teams", "[1, 2, 3]").summary()).isEqualTo("400 :too_long");
  }

  @Test
  void aValidatorOfTheApplicationGetsItsBeans() {
    App.Answer answer = send("POST", "/notes", "[{'note_text': 'fine'}, {'note_text': 'darn'}]");

    assertThat(answer.summary()).isEqualTo("400 /1/note_text:check");
    assertThat(answer.firstDetail()).isEqualTo("must be polite");
  }

  @Test
  void groupsAndPatchesChooseWhatIsRequired() {
    assertThat(send("PUT", "/notes", "{}").summary()).isEqualTo("400 /note_id:required");
    assertThat(send("PATCH", "/notes", "{}").status()).isEqualTo(200);
    assertThat(send("PATCH", "/notes", "{'note_text': null}").firstDetail())
        .isEqualTo("write something");
    assertThat(
            send("PATCH", "/notes", "{'note_text': null}", "Accept-Language", "de").firstDetail())
        .isEqualTo("bitte etwas schreiben");
  }

  @Test
  void aQueryHasBlankFieldsListsAndNestedNames() {
    assertThat(app.get("/notes?page=&tags=a&area.zip=12345").body())
        .isEqualTo("{\"page\":null,\"tags\":[\"a\"],\"area\":{\"zip\":\"12345\"}}");
    assertThat(app.get("/notes?page=0&area.zip=123456").summary())
        .isEqualTo("400 /page:too_small /area/zip:too_long");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/accounts", "/accounts/named"})
  void aPropertyOutsideTheViewIsNotSet(String path) {
    assertThat(send("POST", path, "{'admin': true, 'name': 'Al'}").body())
        .isEqualTo("Account[name=Al, admin=null]");
  }

  @Test
  void theHandlerGetsWhatWasMeant() {
    String json =
        "{'window': '90s', 'at': '2024-05-10T08:30:00', 'day': '2024-05-10', 'price': 10000000.00, 'customer': 7%s}";
    String expected =
        "Delivery[window=PT1M30S, at=2024-05-10T08:30, day=2024-05-10, price=10000000.00, customer=Customer[id=7, firstName=Ada], email=null]";

    assertThat(send("POST", "/deliveries", json.formatted("")).body()).isEqualTo(expected);
    Result result =
        app.context()
            .getBean(Validators.class)
            .get("delivery")
            .applyJson(json.formatted("").replace('\'', '"').getBytes(UTF_8))
            .block();
    assertThat(result.as(Delivery.class)).hasToString(expected);
    App.Answer aliased = send("POST", "/deliveries", json.formatted(", 'mail': 'no address'"));
    assertThat(aliased.summary()).isEqualTo("400 /mail:unknown_key");
    assertThat(aliased.firstDetail()).isEqualTo("must be sent as \"email\"");
  }
}
