package dev.sluice.internal.time;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.time.DateException.Reason;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjuster;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tries the forms of a text from the strictest to the loosest: ISO, spelled out, in words. */
record TextReader(ZoneId zone, @Nullable DateOrder order, Limits limits) {
  /** Room for the longest date that is no phrase, however low the limit on phrases is set. */
  static final int SPELLED_LENGTH = 100;

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern WORD = Pattern.compile("[a-z]{3}");

  DateFields read(String text, InstantSource clock) {
    DateFields iso = IsoScanner.read(text);
    return iso != null ? iso : readLoosely(Texts.trim(text), clock);
  }

  /** Reads a phrase that stands for several dates, such as {@code last 5 days}. */
  List<DateFields> readAll(String text, InstantSource clock) {
    return phrase(text, null, clock);
  }

  void requirePhraseLength(String text) {
    limits.require(Limit.DATE_PHRASE, text.length());
  }

  /** Leaves one kind of space, hyphen, apostrophe and case. */
  static String simplified(String text) {
    String spaced = SPACES.matcher(text).replaceAll(" ");
    return spaced.toLowerCase(Locale.ROOT).replace('−', '-').replace('’', '\'');
  }

  private DateFields readLoosely(String trimmed, InstantSource clock) {
    DateFields iso = IsoScanner.read(trimmed);
    if (iso != null) {
      return iso;
    }
    if (trimmed.length() > SPELLED_LENGTH) {
      requirePhraseLength(trimmed);
    }
    String text = simplified(trimmed);
    if (text.equals("now")) {
      return DateFields.of(clock.instant().atZone(zone));
    }
    TimeOfDay time = TimeOfDay.find(text);
    if (time.day().isEmpty() && !text.isEmpty()) {
      return new DateFields(null, time.nanos(), time.zone());
    }
    TemporalAdjuster day = day(time, clock);
    if (day != null) {
      return new DateFields(day, time.nanos(), time.zone());
    }
    List<DateFields> dates = phrase(time.unzoned(), time.zone(), clock);
    if (dates.size() != 1) {
      throw new DateException(Reason.UNREADABLE);
    }
    return dates.get(0);
  }

  private @Nullable TemporalAdjuster day(TimeOfDay time, InstantSource clock) {
    return switch (time.day()) {
      case "yesterday" -> today(time, clock).minusDays(1);
      case "today" -> today(time, clock);
      case "tomorrow" -> today(time, clock).plusDays(1);
      default -> {
        TemporalAdjuster day = Days.read(time.day(), order);
        yield day != null ? day : isoDay(time.day());
      }
    };
  }

  /** Finds week, ordinal and basic dates beside a time that is not ISO's. */
  private static @Nullable TemporalAdjuster isoDay(String text) {
    boolean dayAlone = text.length() <= "2013-W06-5".length() && !text.contains(" ");
    DateFields iso =
        dayAlone && !text.contains("t") ? IsoScanner.read(text.replace('w', 'W')) : null;
    return iso == null || iso.zone() != null ? null : iso.day();
  }

  private LocalDate today(TimeOfDay time, InstantSource clock) {
    return now(time.zone(), clock).toLocalDate();
  }

  private ZonedDateTime now(@Nullable ZoneId named, InstantSource clock) {
    return clock.instant().atZone(named == null ? zone : named);
  }

  private List<DateFields> phrase(String text, @Nullable ZoneId named, InstantSource clock) {
    if (!WORD.matcher(text).find()) {
      return List.of();
    }
    requirePhraseLength(text);
    Phrase phrase = Phrase.parse(text);
    if (phrase == null) {
      return List.of();
    }
    List<DateFields> dates = new PhraseWalker(phrase, now(named, clock)).dates();
    return dates.stream().map(date -> date.orIn(named)).toList();
  }
}
