package dev.sluice.cli.internal.probe;

import static java.util.stream.Collectors.joining;

import dev.sluice.cli.internal.common.CommandException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin with request options. They take the form that they have in a suite file. */
final class RequestFlags {
  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "For the whole exchange. Default: 10s.")
  private @Nullable String timeout;

  @Option(
      names = "--warn-at",
      paramLabel = "PERCENT",
      description = "The share of the time-out above which a response is slow. Default: 50%%.")
  private @Nullable String warnAt;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "Default: GET, or POST with a body.")
  private @Nullable String method;

  @Option(
      names = {"-H", "--header"},
      paramLabel = "'NAME: VALUE'",
      description = "A header. Can be repeated.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--query",
      paramLabel = "NAME=VALUE",
      description = "A query parameter. Can be repeated.")
  private List<String> query = new ArrayList<>();

  @Option(names = "--body", paramLabel = "TEXT", description = "The body of the request.")
  private @Nullable String body;

  @Option(names = "--user", paramLabel = "NAME", description = "The user for basic authentication.")
  private @Nullable String user;

  @Option(names = "--password", paramLabel = "TEXT", description = "The user's password.")
  private @Nullable String password;

  @Option(names = "--bearer", paramLabel = "TOKEN", description = "A bearer token.")
  private @Nullable String bearer;

  @Option(names = "--expect-status", paramLabel = "CODE,...", description = "Default: 200 to 299.")
  private @Nullable String expectStatus;

  @Option(
      names = "--trust-store",
      paramLabel = "FILE",
      description = "The certificates to trust: PEM, PKCS #12 or JKS.")
  private @Nullable String trustStore;

  @Option(
      names = "--trust-store-password",
      paramLabel = "TEXT",
      description = "Opens the trust store.")
  private @Nullable String trustStorePassword;

  @Option(
      names = "--parse-as",
      paramLabel = "FORMAT",
      description = "json, yaml, xml, csv or text. Default: by content type.")
  private @Nullable String parseAs;

  /** Returns the flag that a place in {@link #data()} came from. */
  static String flagAt(String pointer) {
    String key = pointer.split("/", -1)[1];
    return "--"
        + (key.equals("headers")
            ? "header"
            : key.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
  }

  Map<String, @Nullable Object> data() {
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    data.put("timeout", timeout);
    data.put("warnAt", warnAt);
    data.put("method", method);
    data.put("headers", pairs(headers, ":", "write --header 'NAME: VALUE'", joining(",")));
    data.put("query", pairs(query, "=", "write --query NAME=VALUE", Collectors.toList()));
    data.put("body", body);
    data.put("user", user);
    data.put("password", password);
    data.put("bearer", bearer);
    data.put("expectStatus", expectStatus);
    data.put("trustStore", trustStore);
    data.put("trustStorePassword", trustStorePassword);
    data.put("parseAs", parseAs);
    data.values().removeIf(Objects::isNull);
    return data;
  }

  private static <V> Map<String, V> pairs(
      List<String> arguments, String joint, String usage, Collector<? super String, ?, V> values) {
    if (arguments.stream().anyMatch(argument -> argument.indexOf(joint) < 1)) {
      throw new CommandException(usage);
    }
    return arguments.stream()
        .map(argument -> argument.split(joint, 2))
        .collect(
            Collectors.groupingBy(
                pair -> pair[0], LinkedHashMap::new, Collectors.mapping(pair -> pair[1], values)));
  }
}
