package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.model.Address;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Environment variables, allowed by name or by a prefix that ends in {@code *}. */
record EnvScheme(List<String> allowed) implements Scheme {
  @Override
  public @Nullable String refusal(Address address) {
    boolean isFixed = address.parts().stream().noneMatch(Address.Part::placed);
    return (isFixed ? allows(name(address)) : !allowed.isEmpty())
        ? null
        : address + " is not enabled; allow the variable with allowEnv or --allow-env";
  }

  @Override
  public Mono<?> read(Address address, int maxBytes) {
    String name = name(address);
    String value = allows(name) ? System.getenv(name) : null;
    return value != null && value.length() > maxBytes
        ? Mono.error(SourceFailure.tooLarge(maxBytes))
        : Mono.justOrEmpty(value);
  }

  private static String name(Address address) {
    return address.render(UnaryOperator.identity());
  }

  private boolean allows(String name) {
    return allowed.stream()
        .anyMatch(
            entry ->
                entry.endsWith("*")
                    ? name.startsWith(entry.substring(0, entry.length() - 1))
                    : name.equals(entry));
  }
}
