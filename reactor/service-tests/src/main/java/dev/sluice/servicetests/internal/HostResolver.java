package dev.sluice.servicetests.internal;

import io.netty.resolver.AddressResolver;
import io.netty.resolver.AddressResolverGroup;
import io.netty.resolver.InetNameResolver;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Promise;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Gives Netty the addresses that a function finds. Any failure is an unknown host. */
final class HostResolver extends AddressResolverGroup<InetSocketAddress> {
  /**
   * Uses the system's resolver, as other programs do. Netty's own DNS client may give other
   * results.
   */
  static final HostResolver SYSTEM =
      new HostResolver(
          host ->
              Mono.fromCallable(() -> InetAddress.getAllByName(host))
                  .subscribeOn(Schedulers.fromExecutor(HostResolver::onOwnThread))
                  .flatMapMany(Flux::fromArray));

  private final Function<String, ? extends Publisher<InetAddress>> addresses;

  HostResolver(Function<String, ? extends Publisher<InetAddress>> addresses) {
    this.addresses = addresses;
  }

  /**
   * Runs a DNS look-up on a thread of its own. It cannot be cancelled, so look-ups that hang would
   * exhaust a shared pool.
   */
  private static void onOwnThread(Runnable lookUp) {
    var thread = new Thread(lookUp, "sluice-resolver");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  protected AddressResolver<InetSocketAddress> newResolver(EventExecutor executor) {
    return new InetNameResolver(executor) {
      @Override
      protected void doResolve(String host, Promise<InetAddress> promise) {
        resolve(host, all -> promise.trySuccess(all.get(0)), promise);
      }

      @Override
      protected void doResolveAll(String host, Promise<List<InetAddress>> promise) {
        resolve(host, promise::trySuccess, promise);
      }

      private void resolve(String host, Consumer<List<InetAddress>> found, Promise<?> promise) {
        Flux.defer(() -> addresses.apply(host))
            .collectList()
            .filter(all -> !all.isEmpty())
            .single()
            .subscribe(found, error -> promise.tryFailure(new UnknownHostException(host)));
      }
    }.asAddressResolver();
  }
}
