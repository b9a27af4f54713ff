package dev.sluice.reactor.internal.sources;

import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.dns.DefaultDnsQuestion;
import io.netty.handler.codec.dns.DnsRawRecord;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponse;
import io.netty.handler.codec.dns.DnsResponseCode;
import io.netty.handler.codec.dns.DnsSection;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.SingletonDnsServerAddressStreamProvider;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.http.HttpResources;

/** One DNS query for MX records, on a socket of its own that is closed however the query ends. */
final class MxQuery {
  private MxQuery() {}

  static Mono<Boolean> run(String domain, @Nullable InetSocketAddress nameServer) {
    return Mono.using(
        () -> resolver(nameServer), resolver -> query(resolver, domain), DnsNameResolver::close);
  }

  private static DnsNameResolver resolver(@Nullable InetSocketAddress nameServer) {
    EventLoopGroup loops = HttpResources.get().onClient(false);
    var builder =
        new DnsNameResolverBuilder(loops.next())
            .datagramChannelFactory(
                () -> HttpResources.get().onChannel(DatagramChannel.class, loops))
            .socketChannelFactory(() -> HttpResources.get().onChannel(SocketChannel.class, loops));
    if (nameServer != null) {
      builder.nameServerProvider(new SingletonDnsServerAddressStreamProvider(nameServer));
    }
    return builder.build();
  }

  private static Mono<Boolean> query(DnsNameResolver resolver, String domain) {
    var answer = new CompletableFuture<Boolean>();
    Future<AddressedEnvelope<DnsResponse, InetSocketAddress>> reply =
        resolver.query(new DefaultDnsQuestion(domain, DnsRecordType.MX));
    reply.addListener(
        done -> {
          if (!done.isSuccess()) {
            answer.completeExceptionally(done.cause());
            return;
          }
          try {
            answer.complete(hasServer(reply.getNow().content()));
          } catch (RuntimeException e) {
            answer.completeExceptionally(e);
          } finally {
            reply.getNow().release();
          }
        });
    return Mono.fromFuture(answer);
  }

  private static boolean hasServer(DnsResponse response) {
    if (!response.code().equals(DnsResponseCode.NOERROR)
        && !response.code().equals(DnsResponseCode.NXDOMAIN)) {
      throw SourceFailure.retryable("answered with " + response.code());
    }
    for (int i = 0; i < response.count(DnsSection.ANSWER); i++) {
      if (response.recordAt(DnsSection.ANSWER, i) instanceof DnsRawRecord mx
          && mx.type().equals(DnsRecordType.MX)
          && !isNull(mx.content())) {
        return true;
      }
    }
    return false;
  }

  /** An MX record whose host is the root says that the domain takes no mail (RFC 7505). */
  private static boolean isNull(ByteBuf mx) {
    return mx.readableBytes() < 3 || mx.getByte(mx.readerIndex() + 2) == 0;
  }
}
