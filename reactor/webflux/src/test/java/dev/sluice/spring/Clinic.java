package dev.sluice.spring;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.annotation.Bean;
import reactor.core.publisher.Flux;

/**
 * The lookups of a small clinic, which note the keys that they are asked for. Owner 13 takes the
 * database down.
 */
class Clinic {
  record Owner(long id, String firstName, String email) {}

  record PetOfOwner(long owner, long pet) {}

  private static final List<Owner> OWNERS =
      List.of(new Owner(1, "Ann", "ann@example.com"), new Owner(2, "Bo", "bo@example.com"));

  final List<Set<?>> asked = new CopyOnWriteArrayList<>();

  @Bean
  SluiceLoader<Long, Owner> owners() {
    return SluiceLoader.of(this::findAllById, Owner::id);
  }

  @Bean
  SluiceLoader<String, Owner> emails() {
    return SluiceLoader.of(
        all -> Flux.fromIterable(OWNERS).filter(owner -> all.contains(owner.email())),
        Owner::email);
  }

  @Bean
  SluiceLookup<PetOfOwner> pets() {
    return keys -> Flux.fromIterable(keys).filter(key -> key.pet() / 10 == key.owner());
  }

  private Flux<Owner> findAllById(Set<Long> ids) {
    asked.add(Set.copyOf(ids));
    return ids.contains(13L)
        ? Flux.error(new IOException("down"))
        : Flux.fromIterable(OWNERS).filter(owner -> ids.contains(owner.id()));
  }
}
