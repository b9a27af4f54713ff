package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.net.HostPattern;
import dev.sluice.internal.net.MalformedUrlException;
import dev.sluice.internal.net.Url;
import dev.sluice.internal.run.CostlyConversion;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The type {@code url}. The value is the text in normal form, which the rules take apart. */
public final class UrlType {
  private static final Pattern PROTOCOL = Pattern.compile("([a-z][a-z0-9+.-]*+)(?::|://)?");
  private static final Reader<List<HostPattern>> HOSTS =
      Reader.of(Forms.text("host, block or /pattern/"), UrlType::readHost).list();

  public static final Option<Object, Url> TO_ABSOLUTE_BASE =
      Option.named("toAbsoluteBase", Reader.of(Forms.text("URL"), UrlType::readBase))
          .says("A relative URL is resolved against {}.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> ALLOW_RELATIVE =
      Option.named("allowRelative", Reader.flag())
          .says("It may be relative.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> REMOVE_QUERY =
      Option.named("removeQuery", Reader.flag())
          .says("Its query and fragment are removed.")
          .exports(ExportContext::nothing);

  public static final Option<Object, List<String>> ALLOW_PROTOCOLS =
      Option.named("allowProtocols", Reader.text().map(UrlType::readProtocol).list())
          .constrained((protocols, others) -> protocols.isEmpty() ? "must not be empty" : null)
          .says("Its protocol must be {||one of }{}.");

  public static final Option<String, List<HostPattern>> HOSTS_ALLOWED =
      Option.named("hostsAllowed", HOSTS)
          .constrained((hosts, others) -> hosts.isEmpty() ? "must not be empty" : null)
          .says("Its host must be {||one of }{}.")
          .does(Stage.CHECK, CostlyRule.of(UrlType::allowHosts));

  public static final Option<String, List<HostPattern>> HOSTS_DENIED =
      Option.named("hostsDenied", HOSTS)
          .says("Its host must not be {||any of }{}.")
          .does(
              Stage.CHECK,
              CostlyRule.of(
                  (text, hosts, others, work) ->
                      hasHost(Url.ofNormal(text), hosts, work)
                          ? Rejection.of("denied.host")
                          : text));

  public static final Type<String> TYPE =
      Type.of(
              "url",
              "a URL",
              CostlyConversion.of(UrlType::convert),
              List.of(
                  TO_ABSOLUTE_BASE,
                  ALLOW_RELATIVE,
                  REMOVE_QUERY,
                  ALLOW_PROTOCOLS,
                  HOSTS_ALLOWED,
                  HOSTS_DENIED))
          .exports(UrlType::export);

  private UrlType() {}

  private static Object convert(Object input, Arguments arguments, Limits work) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    try {
      Url given = Url.parse(text, work);
      Url base = arguments.get(TO_ABSOLUTE_BASE);
      Url url = base == null ? given : given.resolveAgainst(base);
      Rejection refusal = checkProtocol(url, arguments);
      if (refusal != null) {
        return refusal;
      }
      return (arguments.has(REMOVE_QUERY) ? url.withoutQuery() : url).toString();
    } catch (MalformedUrlException e) {
      return Rejection.of(
          switch (e.fault()) {
            case SYNTAX -> "format.url";
            case CHARACTER -> "format.url_character";
            case NO_HOST -> "format.url_absolute";
            case HOST -> "format.url_host";
            case PORT -> "format.url_port";
          });
    }
  }

  private static @Nullable Rejection checkProtocol(Url url, Arguments arguments) {
    if (!url.isAbsolute()) {
      return arguments.has(ALLOW_RELATIVE) ? null : Rejection.of("format.url_absolute");
    }
    List<String> protocols = arguments.get(ALLOW_PROTOCOLS);
    if (protocols == null) {
      return url.hasHost() && !url.isScript() ? null : Rejection.of("format.url_absolute");
    }
    for (int i = 0; i < protocols.size(); i++) {
      if (url.hasScheme(protocols.get(i))) {
        return null;
      }
    }
    return Rejection.of("not_allowed.protocol").with("allowed", protocols);
  }

  private static Object allowHosts(
      String text, List<HostPattern> hosts, Arguments others, Limits work) {
    Url url = Url.ofNormal(text);
    boolean staysOnSite = !url.isAbsolute() && !url.hasHost();
    return staysOnSite || hasHost(url, hosts, work)
        ? text
        : Rejection.of("not_allowed.host")
            .with("allowed", hosts.stream().map(String::valueOf).toList());
  }

  private static boolean hasHost(Url url, List<HostPattern> hosts, Limits work) {
    String host = url.host();
    return !host.isEmpty() && hosts.stream().anyMatch(pattern -> pattern.matches(host, work));
  }

  private static Url readBase(Object argument, Limits limits) {
    String expected = "must be a URL with a protocol and a host";
    try {
      Url base = Url.parse(Values.text(argument));
      if (base.isAbsolute() && base.hasHost()) {
        return base;
      }
    } catch (MalformedUrlException e) {
      throw new IllegalArgumentException(expected, e);
    }
    throw new IllegalArgumentException(expected);
  }

  private static String readProtocol(String text) {
    Matcher protocol = PROTOCOL.matcher(text.toLowerCase(Locale.ROOT));
    if (!protocol.matches()) {
      throw new IllegalArgumentException("must be a list of protocols such as [http, https]");
    }
    return protocol.group(1);
  }

  private static HostPattern readHost(Object argument, Limits limits) {
    HostPattern host =
        Patterns.isRegex(argument)
            ? HostPattern.of(Patterns.literalOrRegex(argument, limits))
            : HostPattern.parse(Values.text(argument));
    if (host == null) {
      throw new IllegalArgumentException(
          "must be a list of hosts such as example.com, *.example.com, 10.0.0.0/8 or /pattern/");
    }
    return host;
  }

  private static void export(Export export) {
    Arguments arguments = export.arguments();
    boolean relative =
        arguments.has(TO_ABSOLUTE_BASE) ? !export.isOutput() : arguments.has(ALLOW_RELATIVE);
    ScalarExport.formatted(relative ? "uri-reference" : "uri", export);
    export.cleans();
  }
}
