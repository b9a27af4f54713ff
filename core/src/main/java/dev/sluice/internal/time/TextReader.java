package dev.sluice.internal.time;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.WorkBudget;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjuster;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tries the forms of a text from the strictest to the loosest: ISO, spelled out, in words. */
record TextReader(
    ZoneId zone,
    @Nullable DateOrder order,
    Epoch epoch,
    Limits limits,
    @Nullable ZoneId countedIn) {
  /** Room for the longest date that is no phrase, however low the limit on phrases is set. */
  static final int SPELLED_LENGTH = 100;

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** In a text with lower-case letters, "3M" may be months as well as minutes. */
  private static final Pattern CAPITAL_M = Pattern.compile("\\d ?M\\b");

  private static final int STEPS_PER_PHRASE = 1_000;

  private record Asked(TextReader reader, String phrase) {}

  private record Answer(Instant now, DateFields date) {}

  DateFields read(String text, InstantSource clock) {
    DateFields iso = IsoScanner.read(text);
    if (iso != null) {
      return iso;
    }
    DateFields usual = CommonDateScanner.read(text, order);
    if (usual != null) {
      return usual;
    }
    String trimmed = Texts.trim(text);
    return limits instanceof WorkBudget budget
            && budget.recall(new Asked(this, trimmed)) instanceof Answer known
            && known.now().equals(clock.instant())
        ? known.date()
        : readLoosely(trimmed, clock);
  }

  TextReader in(ZoneId other) {
    return new TextReader(other, order, epoch, limits, countedIn);
  }

  /**
   * Returns a date to count from. An offset only fixes an instant, and knows no daylight saving, so
   * the calendar is that of the named zone.
   */
  ZonedDateTime origin(DateFields date, InstantSource clock) {
    ZonedDateTime start = date.toZoned(zone, clock);
    return countedIn != null && date.hasTime() && date.zone() instanceof ZoneOffset
        ? start.withZoneSameInstant(countedIn)
        : start;
  }

  void requirePhraseLength(String text) {
    limits.require(Limit.DATE_PHRASE, text.length());
  }

  /** Normalizes spaces, minus signs, apostrophes and case. */
  static String simplified(String text) {
    String spaced = SPACES.matcher(text).replaceAll(" ");
    return spaced.toLowerCase(Locale.ROOT).replace('−', '-').replace('’', '\'');
  }

  DateFields readLoosely(String trimmed, InstantSource clock) {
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
    PhraseReader.require(
        !CAPITAL_M.matcher(trimmed).find() || trimmed.chars().noneMatch(Character::isLowerCase));
    var phrases = new PhraseReader(this, clock);
    DateFields sum = phrases.sum(text);
    if (sum != null) {
      PhraseReader.require(!DateSum.mayCountMonths(trimmed));
      return paid(trimmed, sum, clock);
    }
    DateFields anchored = phrases.anchored(text);
    if (anchored != null) {
      return paid(trimmed, anchored, clock);
    }
    TimeOfDay time = TimeOfDay.find(text);
    if (time.day().isEmpty() && time.given()) {
      return time.on(null);
    }
    TemporalAdjuster day = day(time, clock);
    return day == null ? paid(trimmed, phrases.read(time), clock) : time.on(day);
  }

  /** Charges for a phrase and caches it, since a bound such as "last friday" is read per value. */
  private DateFields paid(String phrase, DateFields date, InstantSource clock) {
    if (limits instanceof WorkBudget budget) {
      WorkBudget.spend(budget, STEPS_PER_PHRASE);
      budget.remember(new Asked(this, phrase), new Answer(clock.instant(), date));
    }
    return date;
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
    return LocalDate.ofInstant(clock.instant(), time.zone() == null ? zone : time.zone());
  }
}
