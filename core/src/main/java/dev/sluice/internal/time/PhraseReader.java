package dev.sluice.internal.time;

import dev.sluice.internal.time.DateException.Reason;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date in words, from text in lower case. Distances and the date that they count from are
 * taken apart here, so that natty only has to find a day.
 */
record PhraseReader(TextReader texts, InstantSource clock) {
  /** In "the week after next", no date follows. "On" is the British "a week on friday". */
  private static final Pattern JOINT =
      Pattern.compile(
          " (after|before|from|prior to|(?<=weeks? |fortnight )(?<!(?:next|last|this) week )on) "
              + "(?!(?:next|last)(?:$|,| (?:at |in |[@\\d])))");

  private static final Pattern AHEAD =
      Pattern.compile("(?:in |after |\\+ ?)(.+?)(?:'? time)?|(.+) (?:later|hence|after)");
  private static final Pattern BACK = Pattern.compile("- ?(.+)|(.+) (?:ago|earlier|before)");
  private static final Pattern ONE_UNIT = Pattern.compile("^(?:the )?(?=" + DateAmount.UNIT + "$)");
  private static final Pattern OF_YEAR = Pattern.compile(" of (next|last|this|the) year$");
  private static final Pattern WORD = Pattern.compile("[a-z]{3}");

  /** Reads "+ 3 days" and the like after any date, or returns null. */
  @Nullable DateFields sum(String text) {
    DateSum sum = DateSum.read(text);
    if (sum == null) {
      return null;
    }
    texts.requirePhraseLength(text);
    // "The monday after christmas + 3 days" may add to either day.
    Matcher joint = JOINT.matcher(sum.start());
    require(!joint.find() || distance(text.substring(0, joint.start())) != null);
    DateFields origin = anchor(sum.start(), false);
    return origin.countedTo(sum.from(texts.origin(origin, clock)), sum.hasOnlyWholeDays());
  }

  /** Whether a text adds to a date that lacks its day or year, as "5pm + 1 hour" does. */
  boolean isOpenSum(String text) {
    DateSum sum = DateSum.read(text);
    return sum != null && !anchor(sum.start(), false).hasWholeDay();
  }

  /** Reads "3 days after" and the like before any date, or returns null. */
  @Nullable DateFields anchored(String text) {
    Matcher joint = JOINT.matcher(text);
    if (!joint.find()) {
      return null;
    }
    texts.requirePhraseLength(text);
    String head = text.substring(0, joint.start());
    String anchor = text.substring(joint.end());
    boolean back = joint.group(1).equals("before") || joint.group(1).equals("prior to");
    DateAmount distance = distance(head);
    if (distance != null) {
      require(distance.time().isZero() || !anchor.startsWith("now "));
      DateFields origin = anchor(anchor, distance.hasDays());
      return origin.countedTo(
          distance.from(texts.origin(origin, clock), back ? -1 : 1), distance.time().isZero());
    }
    TimeOfDay time = TimeOfDay.find(head);
    if (time.given()) {
      return null;
    }
    require(time.zone() == null);
    DateFields origin = anchor(anchor, true);
    ZonedDateTime start = texts.origin(origin, clock);
    DateFields day = day(time.day() + (back ? " before now" : " after now"), start);
    // The time in "friday after christmas at 3pm" is the Friday's.
    return anchor.equals("now") ? day : origin.countedTo(start, true).on(day.day());
  }

  /** Returns the holiday without a year that a date names or counts from, or null. */
  Holidays.@Nullable Yearly holiday(String text, DateFields date) {
    if (date.day() instanceof Holidays.Yearly holiday) {
      return holiday;
    }
    Matcher joint = JOINT.matcher(text);
    if (!joint.find()) {
      return null;
    }
    String anchor = text.substring(joint.end());
    return holiday(anchor, anchor(anchor, false));
  }

  /** Reads the words that are left around a time. */
  DateFields read(TimeOfDay time) {
    ZoneId zone = time.zone();
    TextReader zoned = zone == null ? texts : texts.in(zone);
    DateFields date = new PhraseReader(zoned, clock).date(time.day(), time.given());
    return time.given() ? time.on(date.day()) : date.orIn(zone);
  }

  private DateFields date(String text, boolean wholeDays) {
    ZonedDateTime now = clock.instant().atZone(texts.zone());
    Matcher way = AHEAD.matcher(text);
    boolean ahead = way.matches();
    if (ahead || way.usePattern(BACK).matches()) {
      texts.requirePhraseLength(text);
      DateAmount distance = DateAmount.read(way.group(way.group(1) == null ? 2 : 1));
      if (distance != null) {
        require(!wholeDays || distance.time().isZero());
        return DateFields.of(distance.from(now, ahead ? 1 : -1));
      }
    }
    DateFields date = wholeDays ? anchored(text) : null;
    if (date == null) {
      date = day(text, now);
    }
    // A second time, as in "5pm 2 hours after noon", would be lost.
    require(!wholeDays || date.nanos() == 0 || date.nanos() == now.toLocalTime().toNanoOfDay());
    return date;
  }

  private static @Nullable DateAmount distance(String head) {
    String length = head.startsWith("in ") ? head.substring(3) : head;
    return DateAmount.read(ONE_UNIT.matcher(length).replaceFirst("1 "));
  }

  private DateFields anchor(String text, boolean needsDay) {
    Instant count = texts.epoch().read(text);
    if (count != null) {
      return DateFields.of(count.atZone(texts.zone()));
    }
    DateFields date = texts.read(text.toUpperCase(Locale.ROOT), clock);
    // "Friday before noon" does not count from today's noon.
    require(!needsDay || date.day() != null);
    return date;
  }

  private DateFields day(String text, ZonedDateTime now) {
    require(WORD.matcher(text).find());
    texts.requirePhraseLength(text);
    return new PhraseWalker(Phrase.parse(withYear(text, now.getYear()), texts.limits()), now)
        .date();
  }

  /** The grammar has "end of 2025", but not "end of next year". */
  private static String withYear(String text, int year) {
    Matcher named = OF_YEAR.matcher(text);
    if (!named.find()) {
      return text;
    }
    int ahead = named.group(1).equals("next") ? 1 : named.group(1).equals("last") ? -1 : 0;
    return named.replaceFirst(" of " + (year + ahead));
  }

  static void require(boolean understood) {
    if (!understood) {
      throw new DateException(Reason.UNREADABLE);
    }
  }
}
