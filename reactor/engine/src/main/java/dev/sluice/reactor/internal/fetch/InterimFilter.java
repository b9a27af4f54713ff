package dev.sluice.reactor.internal.fetch;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;

/** Drops the 1xx responses before the answer. Reactor Netty does that only for 100. */
final class InterimFilter extends ChannelInboundHandlerAdapter {
  private boolean isInterim;

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpResponse head) {
      int status = head.status().code();
      // No HTTP follows a 101, so it is the answer.
      isInterim = status / 100 == 1 && status != 101 && head.decoderResult().isSuccess();
    }
    if (!isInterim) {
      context.fireChannelRead(message);
      return;
    }
    isInterim = !(message instanceof LastHttpContent);
    ReferenceCountUtil.release(message);
    // Downstream requests the next read only after it receives a message, so request it here.
    context.read();
  }
}
