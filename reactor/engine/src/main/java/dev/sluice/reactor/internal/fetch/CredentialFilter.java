package dev.sluice.reactor.internal.fetch;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Takes all that may be a credential from a request to another origin. It works on the channel,
 * since a user's client can add headers and cookies up to the last moment.
 */
final class CredentialFilter extends ChannelOutboundHandlerAdapter {
  private static final Set<String> HARMLESS =
      Set.of(
          "host", "accept", "accept-encoding", "user-agent", "content-length", "transfer-encoding");

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise)
      throws Exception {
    if (message instanceof HttpRequest request) {
      for (String name : List.copyOf(request.headers().names())) {
        if (!HARMLESS.contains(name.toLowerCase(Locale.ROOT))) {
          request.headers().remove(name);
        }
      }
    }
    super.write(context, message, promise);
  }
}
