package dev.sluice.reactor.internal.sources;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Finds out whether a domain accepts mail. Netty is not loaded until the first query. */
final class MailServers {
  private final @Nullable InetSocketAddress nameServer;

  MailServers(@Nullable InetSocketAddress nameServer) {
    this.nameServer = nameServer;
  }

  Mono<Boolean> exist(String domain) {
    // Making a resolver reads the system's files.
    return Mono.defer(() -> MxQuery.run(domain, nameServer))
        .subscribeOn(Schedulers.boundedElastic());
  }
}
