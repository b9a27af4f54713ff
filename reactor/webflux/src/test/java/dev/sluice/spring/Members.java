package dev.sluice.spring;

import static dev.sluice.spring.Sluiced.From.FORM;
import static dev.sluice.spring.Sluiced.From.QUERY;
import static dev.sluice.spring.Sluiced.Records.UNTIL_INVALID;
import static org.springframework.web.reactive.function.server.RouterFunctions.route;

import dev.sluice.reactor.http.Outcome;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The routes that the manual shows. */
@RestController
class Members {
  record Member(String name, String email, int age) {}

  record Search(int page, List<String> tag) {}

  record Booking(String guest, String email, int rooms, LocalDate from, LocalDate to) {}

  final List<Member> saved = new CopyOnWriteArrayList<>();

  @PostMapping("/members")
  Member join(@Sluiced("member") Member member) {
    return member;
  }

  @PatchMapping("/members/{id}")
  Mono<Map<String, Object>> change(@Sluiced("member") Mono<Map<String, Object>> changes) {
    return changes;
  }

  @GetMapping("/members")
  Search search(@Sluiced(value = "search", from = QUERY) Search search) {
    return search;
  }

  @PostMapping("/members/form")
  Member joinByForm(@Sluiced(value = "member", from = FORM) Member member) {
    return member;
  }

  @PostMapping("/members/all")
  Mono<Long> allOrNone(@Sluiced("member") Flux<Member> members) {
    return members.concatMap(this::save).count();
  }

  @PostMapping("/members/until")
  Mono<Long> until(@Sluiced(value = "member", records = UNTIL_INVALID) Flux<Member> members) {
    return members.concatMap(this::save).count();
  }

  @PostMapping("/members/each")
  Mono<List<Outcome<Member>>> rejects(@Sluiced("member") Flux<Outcome<Member>> members) {
    return members.filter(outcome -> !outcome.isValid()).take(100).collectList();
  }

  @PostMapping("/bookings")
  Booking book(@Sluiced("booking") Booking booking) {
    return booking;
  }

  @Bean
  RouterFunction<ServerResponse> routes(Validators validators) {
    WebValidator<Member> member = validators.web("member", Member.class);
    return route()
        .POST(
            "/fn/members", request -> member.body(request).flatMap(ServerResponse.ok()::bodyValue))
        .build();
  }

  static Mono<Member> fetch(WebClient client, WebValidator<Member> member) {
    return client.get().uri("/members/7").exchangeToMono(member::response);
  }

  private Mono<Member> save(Member member) {
    saved.add(member);
    return Mono.just(member);
  }
}
