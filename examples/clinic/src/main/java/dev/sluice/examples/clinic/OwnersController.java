package dev.sluice.examples.clinic;

import com.example.clinic.api.OwnersApi;
import com.example.clinic.model.Owner;
import com.example.clinic.model.Pet;
import dev.sluice.FoundIn;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Implements the generated interface, which has the mappings, {@code Valid} and the constraints.
 */
@RestController
class OwnersController implements OwnersApi {
  private final ClinicStore store;

  OwnersController(ClinicStore store) {
    this.store = store;
  }

  @Override
  public Mono<ResponseEntity<Pet>> addPet(
      @FoundIn("owners") Long ownerId, Mono<Pet> pet, ServerWebExchange exchange) {
    return pet.flatMap(valid -> store.add(ownerId, valid)).map(ResponseEntity::ok);
  }

  @Override
  public Mono<ResponseEntity<Owner>> updateOwner(
      @FoundIn("owners") Long ownerId, Mono<Owner> owner, ServerWebExchange exchange) {
    return owner.flatMap(valid -> store.update(ownerId, valid)).map(ResponseEntity::ok);
  }
}
