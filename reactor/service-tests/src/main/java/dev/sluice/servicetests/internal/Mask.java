package dev.sluice.servicetests.internal;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.reactor.internal.fetch.HttpUrl;
import dev.sluice.reactor.internal.fetch.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Masks credentials in output. It hides each credential where it is found and remembers it, in
 * order to hide it wherever else it appears, such as in a response that echoes the request.
 */
public final class Mask {
  static final String HIDDEN = "***";

  /**
   * Shorter secrets are masked only where they were found. Masking them everywhere would make the
   * output unreadable.
   */
  private static final int SHORTEST = 4;

  private static final int MAX_REMEMBERED = 2_000;
  private static final int MAX_LINE = 8_000;

  private final Set<String> secrets = ConcurrentHashMap.newKeySet();

  private Mask() {}

  /** Returns a mask that knows the secrets noted in the options. */
  public static Mask of(CallOptions options) {
    var mask = new Mask();
    options.secrets().forEach(mask::remember);
    options.secrets().forEach(mask::rememberAsUrl);
    return mask;
  }

  /** Returns a mask that knows all the credentials of a call. */
  static Mask of(Call call, SecretSchemas schemas) {
    Mask mask = of(call.options());
    Request request = call.request();
    request.headers().forEach(mask::header);
    mask.hideIn(request.url().toString());
    if (request.body() != null) {
      mask.body(request.body(), schemas);
    }
    return mask;
  }

  /** Returns {@link #line} for a text that may itself spell out credentials, as a URL does. */
  public String text(String text) {
    return line(CredentialNames.replaceIn(scrub(text), credential -> HIDDEN));
  }

  /** Returns one bounded line without remembered secrets, controls or what XML cannot hold. */
  public String line(String text) {
    return Texts.escapeControls(scrub(text));
  }

  String header(String name, String value) {
    if (!CredentialNames.isCredential(name)) {
      return hideIn(value);
    }
    if (name.toLowerCase(Locale.ROOT).endsWith("cookie")) {
      // What follows the first pair of a Set-Cookie are attributes.
      Arrays.stream(value.split(";", -1))
          .limit(name.equalsIgnoreCase("Cookie") ? Long.MAX_VALUE : 1)
          .forEach(pair -> remember(pair.substring(pair.indexOf('=') + 1).strip()));
    } else if (name.toLowerCase(Locale.ROOT).endsWith("authorization")) {
      remember(value.substring(value.indexOf(' ') + 1));
    }
    return hide(value);
  }

  /**
   * Masks a body. The response's schema is applied to request bodies too, since they often have the
   * same fields.
   */
  String body(String text, SecretSchemas schemas) {
    try {
      Object data = Documents.read(text, Format.JSON, Limits.defaults());
      return Json.write(fields(schemas.hideIn(data, this::hide)));
    } catch (MalformedException | LimitException notJson) {
      return hideIn(text);
    }
  }

  /** Returns plain values without the fields that are named like credentials. */
  @Nullable Object fields(@Nullable Object value) {
    if (value instanceof Map<?, ?>) {
      Map<String, @Nullable Object> shown = new LinkedHashMap<>();
      for (var field : Values.asMap(value).entrySet()) {
        boolean secret = CredentialNames.isCredential(field.getKey());
        shown.put(field.getKey(), secret ? hide(field.getValue()) : fields(field.getValue()));
      }
      return shown;
    } else if (value instanceof List<?> entries) {
      List<@Nullable Object> shown = new ArrayList<>();
      // Later entries are skipped, because they could not fit on an output line.
      for (Object entry : entries.subList(0, Math.min(entries.size(), MAX_LINE / 2))) {
        shown.add(fields(entry));
      }
      return shown;
    }
    return value instanceof String text ? hideIn(text) : value;
  }

  String hideIn(String text) {
    String replaced =
        CredentialNames.replaceIn(
            text, credential -> hide(credential.replaceAll("^[\"']|[\"']$", "")));
    // Mask known secrets first: once part of a secret is replaced, the rest would not be
    // recognised.
    return replaced.equals(text)
        ? text
        : CredentialNames.replaceIn(scrub(text), credential -> HIDDEN);
  }

  /** Remembers a plain value, and returns what stands in for it. */
  String hide(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      map.values().forEach(this::hide);
    } else if (value instanceof List<?> entries) {
      entries.forEach(this::hide);
    } else if (value instanceof String || value instanceof Number) {
      remember(Values.text(value));
    }
    return HIDDEN;
  }

  private String scrub(String text) {
    int length = Math.min(text.length(), MAX_LINE);
    var hidden = new BitSet();
    for (String secret : secrets) {
      String head = text.substring(0, Math.min(text.length(), length + secret.length()));
      for (int at = head.indexOf(secret); at >= 0; at = head.indexOf(secret, at + 1)) {
        hidden.set(at, at + secret.length());
      }
    }
    var line = new StringBuilder();
    for (int at = 0; at < length; ) {
      int c = text.codePointAt(at);
      if (hidden.get(at)) {
        line.append(HIDDEN);
        at = hidden.nextClearBit(at);
      } else {
        boolean broken = Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
        line.appendCodePoint(broken ? 0xFFFD : c);
        at += Character.charCount(c);
      }
    }
    return line + (length < text.length() ? "..." : "");
  }

  /**
   * Also remembers the parts of a secret that is a URL. Output shows URLs normalised and with more
   * appended, so the original text would not match.
   */
  private void rememberAsUrl(String secret) {
    HttpUrl url;
    try {
      url = HttpUrl.parse(secret);
    } catch (IllegalArgumentException noUrl) {
      return;
    }
    remember(url.origin() + url.path().replaceFirst("/$", ""));
    url.query().forEach(this::remember);
  }

  private void remember(String text) {
    // Only the start is remembered, since no output line is longer than MAX_LINE.
    String secret = text.substring(0, Math.min(text.length(), MAX_LINE));
    if (secret.length() < SHORTEST || secrets.size() >= MAX_REMEMBERED) {
      return;
    }
    secrets.add(secret);
    for (String form : List.of(secret, HttpUrl.decode(secret))) {
      String json = Json.write(form);
      String encoded = HttpUrl.encode(form);
      Stream.of(
              form,
              json.substring(1, json.length() - 1),
              encoded,
              encoded.replace("%20", "+"),
              Pointers.escape(form))
          .filter(spelling -> spelling.length() >= SHORTEST)
          .forEach(secrets::add);
    }
  }
}
