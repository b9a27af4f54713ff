package dev.sluice.spring;

import static dev.sluice.spring.Sluiced.From.FORM;
import static dev.sluice.spring.Sluiced.From.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.sluice.AbsentFrom;
import dev.sluice.FoundIn;
import dev.sluice.LoadFrom;
import dev.sluice.Options;
import dev.sluice.spring.App.Answer;
import dev.sluice.spring.Clinic.Owner;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.validation.Validator;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Lookups and constraints on a handler's parameters, and the binder's habits, without {@code
 * replace-valid}.
 */
@Timeout(120)
class ParameterLookupsTest {
  private static App app;

  interface Create {}

  record Visit(
      @NotBlank String note, @FoundIn(value = "pets", within = "path/ownerId") Long petId) {}

  record Contact(
      @AbsentFrom(value = "emails", except = "path/id") String email,
      @FoundIn(value = "owners", groups = Create.class) Long sponsor) {}

  record Gift(@LoadFrom("owners") Owner from, @LoadFrom("owners") List<Owner> to) {}

  record Search(List<Long> ids, @Max(5) Integer pageSize) {}

  record Account(
      @NotBlank String userName,
      @JsonAlias("root") Boolean isAdmin,
      @Options("secret: true") @Size(min = 4) String password) {}

  @RestController
  static class Owners {
    @GetMapping("/owners/{id}")
    Owner show(@PathVariable("id") @LoadFrom("owners") Owner owner) {
      return owner;
    }

    @PostMapping("/owners/{ownerId}/visits")
    Visit book(@PathVariable @FoundIn("owners") Long ownerId, @Sluiced Visit visit) {
      return visit;
    }

    @PostMapping("/owners/{ownerId}/later")
    Mono<Visit> later(
        @PathVariable @FoundIn("owners") Long ownerId,
        @RequestParam(defaultValue = "1") @Max(3) int count,
        @Sluiced Mono<Visit> visit) {
      return visit;
    }

    @GetMapping("/owners/{ownerId}/pets/{petId}")
    long pet(
        @PathVariable @Min(1) @FoundIn("owners") long ownerId,
        @PathVariable @FoundIn(value = "pets", within = "path/ownerId") long petId) {
      return petId;
    }

    @GetMapping("/owners")
    List<Long> some(
        @RequestParam @FoundIn("owners") List<Long> ids,
        @RequestHeader(value = "X-Owner", required = false) @FoundIn("owners") Long caller) {
      return ids;
    }

    @GetMapping("/implicit")
    long implicit(@FoundIn("owners") long id) {
      return id;
    }

    @GetMapping("/rows")
    List<Owner> rows(
        @RequestParam("ids") @LoadFrom("owners") List<Owner> rows,
        @RequestParam(required = false) @LoadFrom("owners") Owner more) {
      return Stream.concat(rows.stream(), Stream.ofNullable(more)).toList();
    }

    @GetMapping("/words")
    String word(
        @RequestParam(required = false)
            @Options("trim: true, lowerCase: true, default: none")
            @Size(max = 4)
            String word) {
      return word;
    }

    @PostMapping("/contacts")
    Contact add(@Sluiced(groups = Create.class) Contact contact) {
      return contact;
    }

    @PutMapping("/contacts/{id}")
    Contact change(@Sluiced Contact contact) {
      return contact;
    }

    @PostMapping("/gifts")
    Gift give(@Sluiced Gift gift) {
      return gift;
    }

    @PostMapping("/searches")
    Search search(@Sluiced(from = QUERY) Search search, @Sluiced Contact contact) {
      return search;
    }
  }

  @RestController
  static class Constrained {
    @PostMapping("/list")
    List<Long> list(@Sluiced @Size(max = 1) List<Long> numbers) {
      return numbers;
    }

    @PostMapping("/flux")
    Mono<Long> flux(
        @Sluiced Flux<@Positive Long> numbers,
        @RequestParam(defaultValue = "1") @Max(3) int count) {
      return numbers.count();
    }

    @PostMapping("/mono")
    Mono<String> mono(@Sluiced Mono<@Size(max = 3) String> text) {
      return text;
    }

    @GetMapping("/beside")
    int beside(@RequestParam @Max(3) int count) {
      return count;
    }
  }

  @Validated
  interface VisitsApi {
    @PatchMapping("/api/{ownerId}")
    Mono<Visit> patch(
        @PathVariable @Min(1) @FoundIn("owners") Long ownerId,
        @Valid @RequestBody Mono<Visit> visit);

    @PostMapping("/api/contacts")
    Contact add(@Validated(Create.class) @RequestBody Contact contact);

    @PostMapping("/api/ids")
    List<Long> ids(@RequestBody @FoundIn("owners") List<Long> ids);
  }

  @RestController
  static class Visits implements VisitsApi {
    @Override
    public Mono<Visit> patch(Long ownerId, @Sluiced Mono<Visit> visit) {
      return visit;
    }

    @Override
    public Contact add(@Sluiced Contact contact) {
      return contact;
    }

    @Override
    public List<Long> ids(@Sluiced List<Long> ids) {
      return ids;
    }
  }

  @RestController
  static class Accounts {
    @InitBinder
    void habits(WebDataBinder binder) {
      binder.setDisallowedFields("isAdmin");
      binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
      binder.addValidators(
          Validator.forType(
              Account.class,
              (account, errors) -> {
                if (account.userName().equals("root")) {
                  errors.rejectValue("userName", "reserved", "is reserved");
                }
              }));
    }

    @PostMapping("/accounts")
    Account add(@Sluiced Account account) {
      return account;
    }

    @PostMapping("/accounts/all")
    Mono<Long> addAll(@Sluiced Flux<Account> accounts) {
      return accounts.count();
    }

    @PostMapping("/accounts/form")
    Account byForm(@Sluiced(from = FORM) Account account) {
      return account;
    }

    @GetMapping("/accounts")
    Account byQuery(@Sluiced(from = QUERY) Account account) {
      return account;
    }

    @PostMapping("/accounts/other")
    Search other(@Sluiced Search search) {
      return search;
    }
  }

  @BeforeAll
  static void start() {
    app =
        App.start(
            List.of(Clinic.class, Owners.class, Constrained.class, Visits.class, Accounts.class),
            "--spring.jackson.property-naming-strategy=SNAKE_CASE",
            "--sluice.include-rejected-value=true");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static Answer send(String request, String body) {
    String[] parts = request.split(" ", -1);
    return app.json(parts[0], parts[1], body == null ? "" : body.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      POST /owners/1/visits | {'note': 'a', 'pet_id': 11} | 200
      POST /owners/1/visits | {'note': 'a', 'pet_id': 21} | 400 /pet_id:not_found
      POST /owners/7/visits | {'note': 'a'} | 404 /ownerId:not_found
      POST /owners/7/visits | {'note': ''} | 400 /ownerId:not_found /note:required
      POST /owners/x/visits | {'note': ''} | 400 /ownerId:type /note:required
      POST /owners/7/visits | { | 400 /ownerId:not_found :malformed
      POST /owners/13/visits | {'note': 'a'} | 503
      POST /owners/7/later | {'note': 'a'} | 404 /ownerId:not_found
      POST /owners/7/later?count=4 | {} | 400 /ownerId:not_found /count:too_big /note:required
      POST /owners/1/later | {} | 400 /note:required
      GET /owners/1/pets/12 | | 200
      GET /owners/1/pets/22 | | 404 /petId:not_found
      GET /owners/0/pets/22 | | 400 /ownerId:too_small /petId:not_found
      GET /owners/0/pets/2 | | 400
      GET /owners?ids=1,2 | | 200
      GET /owners?ids=1,7&ids=8 | | 400
      GET /owners?ids=1,7,8 | | 400 /ids/1:not_found /ids/2:not_found
      GET /owners/7 | | 404 /id:not_found
      GET /owners/x | | 404 /id:not_found
      GET /rows?ids=1,7&more=8 | | 400 /ids/1:not_found /more:not_found
      POST /contacts | {'email': 'bo@example.com', 'sponsor': 7} | 400 /email:already_exists /sponsor:not_found
      PUT /contacts/2 | {'email': 'bo@example.com', 'sponsor': 7} | 200
      PUT /contacts/1 | {'email': 'bo@example.com'} | 400 /email:already_exists
      POST /gifts | {'from': {'id': 1}, 'to': [2, 7]} | 400 /from:not_found /to/1:not_found
      POST /searches?page_size=6 | {'email': 'bo@example.com'} | 400 /page_size:too_big /email:already_exists
      POST /list | [1] | 200
      POST /list | [1, 2] | 400 :too_long
      POST /flux | [1, 2] | 200
      POST /flux | [1, 0] | 400 /1:too_small
      POST /flux?count=4 | [0] | 400 /count:too_big /0:too_small
      POST /mono | 'abcd' | 400 :too_long
      GET /beside?count=3 | | 200
      GET /beside?count=4 | | 400 /count:too_big
      PATCH /api/1 | {'pet_id': 11} | 200
      PATCH /api/0 | {'note': ''} | 400 /ownerId:too_small /note:required
      PATCH /api/7 | {} | 404 /ownerId:not_found
      POST /api/contacts | {'sponsor': 7} | 400 /sponsor:not_found
      POST /api/ids | [1, 7] | 400 /1:not_found
      POST /accounts | {'user_name': 'root'} | 400 /user_name:reserved
      POST /accounts/all | [{'user_name': 'a'}, {'user_name': 'root'}] | 400 /1/user_name:reserved
      GET /accounts?user_name=root | | 400 /user_name:reserved
      POST /accounts/other | {} | 200
      GET /accounts?user_name=+root+ | | 400 /user_name:reserved
      POST /searches?ids%5B0%5D=1 | {} | 400 :malformed
      GET /implicit?id=7 | | 400 /id:not_found
      """)
  void answers(String request, String body, String expected) {
    assertThat(send(request, body).summary()).isEqualTo(expected);
  }

  @Test
  void theHandlerGetsTheRowsOfOneQuery() {
    String ann = "{\"id\":1,\"first_name\":\"Ann\",\"email\":\"ann@example.com\"}";
    List<Set<?>> asked = app.context().getBean(Clinic.class).asked;
    asked.clear();

    assertThat(send("POST /gifts", "{'from': 1, 'to': [1, 2]}").body())
        .startsWith("{\"from\":" + ann + ",\"to\":[" + ann);
    assertThat(asked).containsExactly(Set.of(1L, 2L));
    assertThat(app.get("/owners/1").body()).isEqualTo(ann);
    assertThat(app.get("/rows?ids=1").body()).isEqualTo("[" + ann + "]");
  }

  @Test
  void optionsCleanAParameterBeforeItsConstraints() {
    assertThat(app.get("/words?word=+WORD+").body()).isEqualTo("word");
    assertThat(app.get("/words").body()).isEqualTo("none");
    assertThat(app.get("/words?word=longer").status()).isEqualTo(400);
  }

  @Test
  void anErrorTellsThePartOfTheRequestAndTheValue() {
    Answer answer = app.send("GET", "/owners?ids=1", BodyPublishers.noBody(), "X-Owner", "7");

    assertThat(answer.json().at("/errors/0").toString())
        .isEqualTo(
            "{\"pointer\":\"/X-Owner\",\"code\":\"not_found\",\"detail\":\"must exist\",\"in\":\"header\",\"rejectedValue\":7}");
  }

  @Test
  void aSecretIsNoRejectedValue() {
    Answer answer = send("POST /accounts", "{'user_name': ' ', 'password': 'abc'}");

    assertThat(answer.summary()).isEqualTo("400 /user_name:required /password:too_short");
    assertThat(answer.json().findValuesAsString("rejectedValue")).containsExactly(" ");
  }

  @Test
  void aListInAQueryMayHaveCommas() {
    assertThat(send("POST /searches?ids=1,2", "{}").json().get("ids").toString())
        .isEqualTo("[1,2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"is_admin", "root"})
  void aDisallowedFieldStaysUnbound(String name) {
    String fields = "user_name=a&" + name + "=true";

    assertThat(
            List.of(app.get("/accounts?" + fields), app.post("/accounts/form", App.FORM, fields)))
        .extracting(Answer::body)
        .containsOnly("{\"user_name\":\"a\",\"is_admin\":null,\"password\":null}");
  }
}
