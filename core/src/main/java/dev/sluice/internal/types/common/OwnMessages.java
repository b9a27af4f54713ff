package dev.sluice.internal.types.common;

import dev.sluice.Limits;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.report.MessageTemplate;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.OwnMessage;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.HashMap;
import java.util.IllformedLocaleException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a schema's custom message templates, and attaches them to its faults. */
public final class OwnMessages {
  public static final Map<String, Object> FORM =
      Forms.either(Forms.text("template"), Forms.mapOf("templates by language", Forms.TEXT));

  static final Reader<Map<String, OwnMessage>> BY_KEY =
      Reader.of(Forms.mapOf("templates by code", FORM), OwnMessages::readByKey);

  private OwnMessages() {}

  /** Reads a template, or a map from language tags to templates. */
  public static OwnMessage read(@Nullable Object argument) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (argument instanceof Map<?, ?> byLanguage && !byLanguage.isEmpty()) {
      byLanguage.forEach((tag, text) -> texts.put(tag((String) tag), template(text)));
    } else {
      texts.put("", template(argument));
    }
    Set<String> placeholders =
        texts.values().stream().flatMap(MessageTemplate::placeholders).collect(Collectors.toSet());
    return new OwnMessage(texts, placeholders, null, false);
  }

  /** Attaches a custom message that is part of the argument of {@code option}. */
  public static Failure say(
      Failure failure, OwnMessage message, Option<?, ?> option, Arguments others) {
    return failure.withOwnMessage(fault -> titled(message, isReferenced(option, others), others));
  }

  /** Gives each fault the template of its most specific key. */
  static Failure word(Failure failure, Map<String, OwnMessage> byKey, Args others) {
    return failure.withOwnMessage(
        fault -> {
          String key = fault.key();
          OwnMessage found = byKey.get(key);
          for (int dot = key.lastIndexOf('.');
              found == null && dot > 0;
              dot = key.lastIndexOf('.', dot - 1)) {
            OwnMessage wider = byKey.get(key.substring(0, dot));
            found = wider != null && wider.fits(fault) ? wider : null;
          }
          return found == null ? null : titled(found, false, others);
        });
  }

  /** A title from a reference is left out: it is not resolved for an absent value. */
  private static OwnMessage titled(OwnMessage message, boolean referenced, Arguments others) {
    String title =
        isReferenced(CommonOptions.TITLE, others) ? null : others.get(CommonOptions.TITLE);
    return new OwnMessage(message.texts(), message.placeholders(), title, referenced);
  }

  private static boolean isReferenced(Option<?, ?> option, Arguments others) {
    return Literals.holdsReference(((Args) others).schema().options().get(option.name()));
  }

  private static Map<String, OwnMessage> readByKey(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map)) {
      throw new IllegalArgumentException("must be a map from violation codes to templates");
    }
    Map<String, OwnMessage> byKey = new HashMap<>();
    map.forEach((key, message) -> byKey.put((String) key, read(message)));
    return byKey;
  }

  private static String template(@Nullable Object text) {
    if (text == null || Values.isContainer(text)) {
      throw new IllegalArgumentException(
          "must give each message as a text, or as a map from language tags to texts");
    }
    return Values.text(text);
  }

  private static String tag(String written) {
    try {
      return new Locale.Builder().setLanguageTag(written.replace('_', '-')).build().toLanguageTag();
    } catch (IllformedLocaleException e) {
      throw new IllegalArgumentException("must name languages by tags such as de or pt-BR", e);
    }
  }
}
