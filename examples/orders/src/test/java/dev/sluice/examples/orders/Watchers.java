package dev.sluice.examples.orders;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import dev.sluice.Violation;
import dev.sluice.spring.RequestRefusedException;
import io.netty.buffer.ByteBufAllocator;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import reactor.blockhound.BlockHound;

/** Collects what must not happen under load: blocking, leaks, logged errors and 5xx. */
final class Watchers {
  final Queue<String> blockingCalls = new ConcurrentLinkedQueue<>();
  final Queue<String> leaks = new ConcurrentLinkedQueue<>();
  final Queue<String> loggedErrors = new ConcurrentLinkedQueue<>();
  final Queue<String> serverErrors = new ConcurrentLinkedQueue<>();

  void watchBlocking() {
    BlockHound.install(
        builder ->
            builder.blockingMethodCallback(
                method ->
                    blockingCalls.add(
                        method + " " + Arrays.toString(new Error().getStackTrace()))));
  }

  /** Boot resets the appenders when it starts, so this comes after. */
  void watchLog() {
    var appender =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent event) {
            String message = event.getFormattedMessage();
            if (message.startsWith("LEAK")) {
              leaks.add(message);
            } else if (event.getLevel().isGreaterOrEqual(Level.ERROR) && !isLateRefusal(event)) {
              loggedErrors.add(event.getLoggerName() + ": " + message);
            }
          }
        };
    appender.start();
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).addAppender(appender);
    ((Logger) LoggerFactory.getLogger("io.netty.util.ResourceLeakDetector")).setAdditive(false);
    ((Logger) LoggerFactory.getLogger("io.netty.util.ResourceLeakDetector")).addAppender(appender);
  }

  /**
   * A hang-up both breaks the body and cancels the handler. Reactor logs the error if that comes
   * second.
   */
  private static boolean isLateRefusal(ILoggingEvent event) {
    return event.getFormattedMessage().contains("onErrorDropped")
        && event.getThrowableProxy() instanceof ThrowableProxy logged
        && logged.getThrowable() instanceof RequestRefusedException refusal
        && refusal.violations().stream().map(Violation::code).toList().equals(List.of("malformed"));
  }

  /** Sees the status on the server's side, also that of a client that has hung up. */
  HttpHandlerDecoratorFactory statusWatcher() {
    return handler ->
        (request, response) ->
            handler
                .handle(request, response)
                .doFinally(
                    signal -> {
                      HttpStatusCode status = response.getStatusCode();
                      if (status != null && status.is5xxServerError()) {
                        serverErrors.add(status + " for " + request.getPath());
                      }
                    });
  }

  /** Netty reports a lost buffer at the first allocation after it has been collected. */
  void reportLeaks() throws InterruptedException {
    for (int i = 0; i < 3; i++) {
      System.gc();
      Thread.sleep(200);
      ByteBufAllocator.DEFAULT.directBuffer().release();
    }
  }
}
