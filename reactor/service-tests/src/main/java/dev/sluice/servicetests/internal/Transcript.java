package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.reactor.internal.fetch.FetchException;
import dev.sluice.reactor.internal.fetch.Request;
import dev.sluice.reactor.internal.fetch.Response;
import dev.sluice.servicetests.ResponseFormat;
import java.time.Duration;
import java.util.List;

/** Writes the log of one run of a call. Each line names the call, since calls run side by side. */
final class Transcript {
  private final Trace trace;
  private final Call call;
  private final SecretSchemas secrets;
  private final Limits limits;
  private final Mask mask;
  private final String prefix;

  Transcript(Trace trace, Call call, SecretSchemas secrets, Limits limits) {
    this.trace = trace;
    this.call = call;
    this.secrets = secrets;
    this.limits = limits;
    this.mask = Mask.of(call, secrets);
    this.prefix = "[" + mask.text(call.subject()) + "] ";
  }

  void begin() {
    if (!trace.isOn()) {
      return;
    }
    Request request = call.request();
    CallOptions options = call.options();
    verbose("Schema: " + Json.write(secrets.describe()));
    verbose("Call: " + requestLine(request));
    request.headers().forEach((name, value) -> verbose("Header: " + header(name, value)));
    if (request.body() != null) {
      verbose("Body: " + mask.body(request.body(), secrets));
    }
    verbose(
        "Expecting: the status %s within %s, slow above %s"
            .formatted(
                options.expectedStatuses(),
                ProbeResult.inWords(options.timeout()),
                ProbeResult.inWords(options.slowAbove())));
  }

  void traffic(List<Exchange.Hop> hops, Duration took) {
    if (!trace.isOn()) {
      return;
    }
    for (Exchange.Hop hop : hops) {
      sent(hop.request());
      Response response = hop.response();
      if (response != null) {
        // Mask the whole response before logging any of it, since one part may repeat a secret that
        // is found in another.
        String data = data(response);
        List<String> headers =
            response.headers().entries().stream()
                .map(header -> header(header.getKey(), header.getValue()))
                .toList();
        debug("http:response", mask.hideIn(response.status().toString()));
        headers.forEach(header -> debug("http:response:header", header));
        debug("http:response:data", data);
        verbose("Response: " + response.status().code() + " " + data);
      }
    }
    verbose("Time: " + ProbeResult.inWords(took));
  }

  void end(ProbeResult outcome) {
    if (outcome.fetching().status() == Verdict.Status.FAILED) {
      debug("http:error", outcome.fetching().message());
    }
  }

  private void sent(Request request) {
    debug("http:request", requestLine(request));
    request.headers().forEach((name, value) -> debug("http:request:header", header(name, value)));
    if (request.body() != null) {
      debug("http:request:data", mask.body(request.body(), secrets));
    }
  }

  private String data(Response response) {
    ResponseFormat format = ResponseData.format(response, call.options());
    try {
      Object data = secrets.hideIn(ResponseData.parse(response, format, limits), mask::hide);
      return Json.write(mask.fields(data));
    } catch (FetchException e) {
      return "(" + e.getMessage() + ")";
    } catch (MalformedException | LimitException e) {
      return secrets.hasAny()
          ? "(" + response.body().length + " bytes that may hold secrets)"
          : mask.hideIn(new String(response.body(), UTF_8));
    }
  }

  private String requestLine(Request request) {
    return request.method() + " " + mask.hideIn(request.url().toString());
  }

  private String header(String name, String value) {
    return name + ": " + mask.header(name, value);
  }

  private void verbose(String text) {
    trace.verbose(() -> prefix + mask.line(text));
  }

  private void debug(String name, String text) {
    trace.debug(name, () -> prefix + mask.line(text));
  }
}
