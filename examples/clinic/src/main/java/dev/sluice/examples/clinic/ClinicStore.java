package dev.sluice.examples.clinic;

import com.example.clinic.model.Owner;
import com.example.clinic.model.Pet;
import java.util.List;
import org.reactivestreams.Publisher;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.stereotype.Repository;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The database. */
@Repository
class ClinicStore {

  private final DatabaseClient database;

  ClinicStore(DatabaseClient database) {
    this.database = database;
  }

  Mono<Owner> update(long id, Owner owner) {
    return run(database
            .sql("update owner set name = $1, phone = $2 where id = $3")
            .bindValues(List.of(owner.getName(), owner.getPhone(), id))
            .then())
        .then(Mono.just(owner));
  }

  Mono<Pet> add(long ownerId, Pet pet) {
    return run(database
            .sql("insert into pet (owner_id, type_id, name) values ($1, $2, $3)")
            .bindValues(List.of(ownerId, pet.getTypeId(), pet.getName()))
            .then())
        .then(Mono.just(pet));
  }

  /**
   * H2's driver works on the calling thread, and a cancellation in mid-statement would damage the
   * database.
   */
  private static <T> Flux<T> run(Publisher<T> statement) {
    return Flux.from(statement).subscribeOn(Schedulers.boundedElastic()).cache();
  }
}
