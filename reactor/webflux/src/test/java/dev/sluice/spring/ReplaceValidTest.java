package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.FoundIn;
import dev.sluice.LoadFrom;
import dev.sluice.Options;
import dev.sluice.spring.App.Answer;
import dev.sluice.spring.Clinic.Owner;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.FieldError;
import org.springframework.validation.Validator;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One application, with and without {@code sluice.replace-valid}. */
@Timeout(120)
class ReplaceValidTest {
  private static App before;
  private static App after;

  interface Create {}

  record Item(@Min(1) @FoundIn("owners") Long sellerId) {}

  record Order(
      @NotBlank String fullName,
      List<@Valid Item> items,
      Map<String, @FoundIn("owners") Long> byRole,
      @FoundIn(value = "owners", groups = Create.class) Long sponsor,
      Extra extra) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Referral.class, name = "referral"))
  interface Extra {}

  record Referral(@FoundIn("owners") Set<Long> byOwners) implements Extra {}

  record Gift(
      @Options("trim: true") @Size(max = 3) String shortNote,
      @LoadFrom("owners") Owner from,
      @Min(1) Integer count) {}

  @RestController
  static class Shop {
    @InitBinder("order")
    void habits(WebDataBinder binder) {
      binder.addValidators(
          Validator.forType(
              Order.class,
              (order, errors) -> {
                if ("root".equals(order.fullName())) {
                  errors.reject("reserved");
                }
              }));
    }

    @PostMapping("/orders")
    Order one(@Valid @RequestBody(required = false) Order order) {
      return order;
    }

    @PostMapping("/created")
    Mono<Order> created(@Validated(Create.class) @RequestBody Mono<Order> order) {
      return order;
    }

    @PostMapping("/items")
    Mono<Long> stream(@Valid @RequestBody Flux<Item> items) {
      return items.count();
    }

    @PostMapping("/list")
    int list(@Valid @RequestBody List<Item> items) {
      return items.size();
    }

    @PostMapping("/owners/{id}/items")
    Item forOwner(
        @PathVariable @Min(1) @FoundIn("owners") Long id,
        @RequestParam(required = false) @FoundIn("owners") Long by,
        @Valid @RequestBody Item item) {
      return item;
    }

    @PostMapping("/gifts")
    Gift gift(@Valid @RequestBody(required = false) Gift gift) {
      return gift;
    }

    @PostMapping("/gifts/all")
    Mono<Long> gifts(@Valid @RequestBody Flux<Gift> gifts) {
      return gifts.count();
    }

    @ExceptionHandler
    ResponseEntity<String> invalid(WebExchangeBindException errors) {
      return ResponseEntity.status(422)
          .body(
              errors.getAllErrors().stream()
                  .map(
                      error ->
                          error.getCodes()[0]
                              + (error instanceof FieldError at ? "=" + at.getRejectedValue() : ""))
                  .sorted()
                  .collect(Collectors.joining(" ")));
    }

    @ExceptionHandler
    ResponseEntity<String> other(ResponseStatusException error) {
      return ResponseEntity.status(error.getStatusCode()).body(error.getClass().getSimpleName());
    }
  }

  @BeforeAll
  static void start() {
    String snake = "--spring.jackson.property-naming-strategy=SNAKE_CASE";
    before = App.start(List.of(Clinic.class, Shop.class), snake);
    after = App.start(List.of(Clinic.class, Shop.class), snake, "--sluice.replace-valid=true");
  }

  @AfterAll
  static void stop() {
    before.close();
    after.close();
  }

  private static String answer(App app, String path, String body) {
    Answer answer = app.json("POST", path, body == null ? "" : body.replace('\'', '"'));
    return (answer.status() + " " + (answer.status() == 200 ? "" : answer.body())).strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      /orders | {'full_name': 'a', 'items': [{'seller_id': 1.5}], 'sponsor': 7} | 200
      /orders | | 200
      /orders | {'full_name': '', 'items': [{'seller_id': 0}]} | 422 Min.order.items[0].sellerId=0 NotBlank.order.fullName=
      /orders | {'full_name': 'root'} | 422 reserved.order
      /orders | {'items': 'x'} | 400 ServerWebInputException
      /items | [{'seller_id': 1}, {'seller_id': 0}] | 422 Min.itemFlux.sellerId=0
      /list | [{'seller_id': 1}] | 200
      /list | [{'seller_id': 0}] | 400 HandlerMethodValidationException
      /owners/0/items | {} | 400 HandlerMethodValidationException
      /owners/x/items | {} | 400 ServerWebInputException
      /gifts | | 200
      /gifts | {'short_note': 'long', 'count': 0} | 422 Min.gift.count=0 Size.gift.shortNote=long
      /gifts | {'count': 'x'} | 400 ServerWebInputException
      """)
  void whatNoLookupFailsIsAnsweredAsBefore(String path, String body, String expected) {
    assertThat(List.of(answer(before, path, body), answer(after, path, body)))
        .containsOnly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      /orders | {'full_name': '', 'items': [{}, {'seller_id': 7}]} | 422 FoundIn.order.items[1].sellerId=7 NotBlank.order.fullName=
      /orders | {'full_name': 'a', 'by_role': {'a.b': 7}} | 422 FoundIn.order.byRole[a.b]=7
      /orders | {'full_name': 'a', 'extra': {'kind': 'referral', 'by_owners': [1, 7]}} | 422 FoundIn.order.extra.byOwners[]=7
      /orders | {'full_name': 'a', 'items': [{'seller_id': 13}]} | 503 RequestRefusedException
      /created | {'sponsor': 7} | 422 FoundIn.orderMono.sponsor=7
      /items | [{'seller_id': 1}, {'seller_id': 7}, {'seller_id': 0}] | 422 FoundIn.itemFlux.sellerId=7
      /list | [{'seller_id': 7}, {'seller_id': 0}] | 422 FoundIn.itemList.[0].sellerId=7 Min.itemList.sellerId=0
      /owners/7/items | {} | 404 RequestRefusedException
      /owners/7/items | {'seller_id': 0} | 422 FoundIn.item.id=7 Min.item.sellerId=0
      /owners/7/items?by=8 | {} | 422 FoundIn.request.by=8 FoundIn.request.id=7
      /owners/7/items?by=8 | {'seller_id': 9} | 422 FoundIn.item.by=8 FoundIn.item.id=7 FoundIn.item.sellerId=9
      /gifts | {'short_note': ' abc ', 'from': 1} | 200
      /gifts | {'short_note': ' abc ', 'count': 0} | 422 Min.gift.count=0
      /gifts | {'from': 7} | 422 FoundIn.gift.from=7
      /gifts/all | [{'from': 1}, {'from': 7}] | 422 FoundIn.giftFlux.from=7
      """)
  void aLookupAddsItsFaults(String path, String body, String expected) {
    assertThat(answer(after, path, body)).isEqualTo(expected);
  }

  @Test
  void aBodyTakesOneQueryAndNoneForAValueThatSpringRefuses() {
    List<Set<?>> asked = after.context().getBean(Clinic.class).asked;
    asked.clear();

    answer(
        after, "/orders", "{'items': [{'seller_id': 1}, {'seller_id': 0}], 'by_role': {'a': 2}}");

    assertThat(asked).containsExactly(Set.of(1L, 2L));
  }
}
