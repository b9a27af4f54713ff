package dev.sluice.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.OwnMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A fault as users see it. Parameters and messages are made only when they are asked for. */
public final class FaultViolation implements Violation {
  /** Lists in parameters are cut here: an argument may hold a whole table. */
  private static final int MAX_ENTRIES = 100;

  /** The reasons of an Or within an Or are left out below this depth. */
  private static final int MAX_DEPTH = 3;

  /** Texts are cut here: through a reference, an argument or a schema's message can hold data. */
  private static final int LONGEST_TEXT = 1000;

  /** Paths repeat their parents' keys, so a list is cut once its overlong paths add up to this. */
  private static final int MAX_EXCESS = 1 << 20;

  private static final int USUAL_PATH = 256;

  private final Fault fault;
  private final String path;
  private final Messages messages;
  private final int depth;

  private FaultViolation(Fault fault, String base, Messages messages, int depth) {
    this.fault = fault;
    this.path = fault.pointer(base);
    this.messages = messages;
    this.depth = depth;
  }

  public static List<Violation> all(Failure failure, String base, int max, Messages messages) {
    return all(failure, base, max, messages, 0);
  }

  private static List<Violation> all(
      Failure failure, String base, int max, Messages messages, int depth) {
    List<Violation> all = new ArrayList<>();
    long excess = 0;
    for (Fault fault : failure.faults()) {
      if (all.size() == max || excess > MAX_EXCESS) {
        break;
      }
      var violation = new FaultViolation(fault, base, messages, depth);
      all.add(violation);
      excess += Math.max(0, violation.path.length() - USUAL_PATH);
    }
    return Collections.unmodifiableList(all);
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public String code() {
    return requireNonNullElse(fault.ownCode(), fault.code());
  }

  @Override
  public String message() {
    return message(messages.language());
  }

  @Override
  public String message(Locale locale) {
    OwnMessage own = fault.own();
    if (own == null) {
      return messages.template(fault, locale).fill(this, locale);
    }
    String tag = messages.tagAmong(own.texts().keySet(), locale);
    String text = bounded(requireNonNull(own.texts().get(tag)));
    Locale language = tag.isEmpty() ? messages.language() : Locale.forLanguageTag(tag);
    return own.placeholders().isEmpty()
        ? text
        : bounded(new MessageTemplate(text, language).fill(this, locale));
  }

  @Override
  public Map<String, Object> parameters() {
    Map<String, Object> plain = new LinkedHashMap<>();
    fault.parameters().forEach((name, parameter) -> plain.put(name, plain(parameter)));
    return Collections.unmodifiableMap(plain);
  }

  @Nullable Object parameter(String name) {
    Object parameter = fault.parameters().get(name);
    if (parameter != null) {
      return plain(parameter);
    }
    OwnMessage own = fault.own();
    return own != null && name.equals(OwnMessage.TITLE) ? title(own) : null;
  }

  /** Returns the schema's title, or else the value's key. */
  private @Nullable String title(OwnMessage own) {
    String key = null;
    for (Fault.Segment segment = fault.path(); segment != null; segment = segment.rest()) {
      key = segment.key();
    }
    return own.title() == null ? key : own.title();
  }

  private Object plain(Object parameter) {
    if (parameter instanceof Number || parameter instanceof Boolean) {
      return parameter instanceof Integer small ? (Object) small.longValue() : parameter;
    } else if (parameter instanceof Fault.SiblingIndex sibling) {
      return (long) sibling.index();
    } else if (parameter instanceof String text) {
      return bounded(text);
    } else if (parameter instanceof Failure reasons) {
      return all(reasons, path, depth < MAX_DEPTH ? MAX_ENTRIES : 0, messages, depth + 1);
    } else if (parameter instanceof Collection<?> entries) {
      List<@Nullable Object> first = new ArrayList<>();
      for (Iterator<?> all = entries.iterator(); all.hasNext() && first.size() < MAX_ENTRIES; ) {
        Object entry = all.next();
        first.add(entry == null ? null : plain(entry));
      }
      return first;
    } else if (parameter instanceof Map<?, ?>) {
      String json = Json.write(parameter);
      return json.length() <= LONGEST_TEXT ? parameter : bounded(json);
    }
    return bounded(parameter.toString());
  }

  private static String bounded(String text) {
    String start = Texts.crop(text, LONGEST_TEXT);
    return start.length() < text.length() ? start + "…" : text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FaultViolation that
        && path.equals(that.path)
        && code().equals(that.code())
        && message().equals(that.message());
  }

  @Override
  public int hashCode() {
    return Objects.hash(path, code());
  }

  /** Returns path and message on one line, whatever characters the input's keys have. */
  @Override
  public String toString() {
    return Texts.escapeControls(path.isEmpty() ? message() : path + ": " + message());
  }
}
