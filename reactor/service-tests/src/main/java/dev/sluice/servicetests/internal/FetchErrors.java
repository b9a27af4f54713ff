package dev.sluice.servicetests.internal;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.reactor.internal.fetch.FetchException;
import io.netty.handler.ssl.NotSslRecordException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import reactor.netty.channel.AbortedException;
import reactor.netty.http.client.PrematureCloseException;

/** Says why there is no response. The words may quote the server, so they still need masking. */
final class FetchErrors {
  static final String NOT_FETCHED = "the data could not be fetched: ";

  private static final int MAX_CAUSES = 10;

  private FetchErrors() {}

  static String explain(Throwable error, Limits limits) {
    if (error instanceof FetchException known && known.kind() == FetchException.Kind.TOO_LARGE) {
      var excess = new LimitException(Limit.DOCUMENT_SIZE, limits.get(Limit.DOCUMENT_SIZE));
      return NOT_FETCHED + "the response " + excess.getMessage();
    }
    List<Throwable> causes =
        Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    Throwable root = causes.get(causes.size() - 1);
    String detail = requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    return root instanceof UnknownHostException
        ? "the name " + detail + " does not resolve"
        : NOT_FETCHED + reason(type -> causes.stream().anyMatch(type::isInstance), detail);
  }

  private static String reason(Predicate<Class<?>> causedBy, String detail) {
    if (causedBy.test(CertificateExpiredException.class)) {
      return "the TLS certificate has expired";
    } else if (causedBy.test(CertPathBuilderException.class)) {
      return "the TLS certificate is not trusted";
    } else if (causedBy.test(CertificateException.class)) {
      return "the TLS certificate is not trusted: " + detail;
    } else if (causedBy.test(NotSslRecordException.class)) {
      return "the server does not speak TLS";
    } else if (causedBy.test(SSLException.class)) {
      return "TLS failed: " + detail;
    } else if (causedBy.test(ConnectException.class)) {
      return detail.contains("refused") ? "connection refused" : "no connection: " + detail;
    } else if (causedBy.test(PrematureCloseException.class)
        || causedBy.test(AbortedException.class)) {
      return "the connection was closed before the end of the response";
    }
    return detail;
  }
}
