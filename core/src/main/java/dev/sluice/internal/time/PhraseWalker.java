package dev.sluice.internal.time;

import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;
import static java.time.temporal.TemporalAdjusters.lastDayOfMonth;
import static java.time.temporal.TemporalAdjusters.lastDayOfYear;
import static java.time.temporal.TemporalAdjusters.lastInMonth;
import static java.time.temporal.TemporalAdjusters.next;
import static java.time.temporal.TemporalAdjusters.nextOrSame;
import static java.time.temporal.TemporalAdjusters.previous;
import static java.time.temporal.TemporalAdjusters.previousOrSame;

import dev.sluice.internal.time.DateException.Reason;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.tree.Tree;
import org.jspecify.annotations.Nullable;
import org.natty.generated.DateParser;

/** Counts out natty's tree of a phrase with {@code java.time}, which lets nothing roll over. */
final class PhraseWalker {
  private final Phrase phrase;
  private final ZonedDateTime now;

  private ZonedDateTime cursor;
  private boolean followsClock;

  PhraseWalker(Phrase phrase, ZonedDateTime now) {
    this.phrase = phrase;
    this.now = now;
    this.cursor = now;
  }

  /** Returns the one date of the phrase, or both ends of a stretch such as "last 5 days". */
  List<DateFields> dates() {
    Tree root = phrase.tree();
    require(root.getType() == DateParser.DATE_TIME_ALTERNATIVE);
    require(!phrase.has(DateParser.OR, DateParser.AND, DateParser.EVERY));
    var dates = new ArrayList<DateFields>();
    for (Tree dateTime : children(root)) {
      require(dateTime.getType() == DateParser.DATE_TIME);
      cursor = now;
      followsClock = true;
      if (phrase.has(DateParser.TODAY, DateParser.TOMORROW, DateParser.YESTERDAY)) {
        goTo(now.toLocalDate());
      }
      children(dateTime).forEach(this::walk);
      DateFields date = DateFields.of(cursor);
      dates.add(followsClock ? date : new DateFields(date.day(), date.nanos(), null));
    }
    return dates;
  }

  private void walk(Tree node) {
    switch (node.getType()) {
      case DateParser.RELATIVE_DATE, DateParser.RELATIVE_TIME -> relative(node);
      case DateParser.EXPLICIT_DATE -> explicitDate(node);
      case DateParser.EXPLICIT_TIME -> explicitTime(node);
      case DateParser.SEEK -> seek(node);
      case DateParser.EXPLICIT_SEEK -> explicitSeek(node);
      default -> throw new DateException(Reason.UNREADABLE);
    }
  }

  private void relative(Tree node) {
    // The year comes first, as the length of February and the weekdays depend on it.
    List<Tree> steps = children(node);
    steps.stream().filter(step -> step.getType() == DateParser.SEEK).forEach(this::walk);
    steps.stream().filter(PhraseWalker::setsYear).forEach(this::walk);
    steps.stream()
        .filter(step -> step.getType() != DateParser.SEEK && !setsYear(step))
        .forEach(this::walk);
  }

  private static boolean setsYear(Tree step) {
    return step.getType() == DateParser.EXPLICIT_SEEK && child(step, DateParser.YEAR_OF) != null;
  }

  private void explicitDate(Tree node) {
    // Without a month's name, natty has made a date of loose numbers.
    require(phrase.hasMonthName());
    Tree year = child(node, DateParser.YEAR_OF);
    var date =
        LocalDate.of(
            year == null ? now.getYear() : year(year),
            field(node, DateParser.MONTH_OF_YEAR),
            field(node, DateParser.DAY_OF_MONTH));
    Tree weekday = child(node, DateParser.DAY_OF_WEEK);
    goTo(weekday == null ? date : Days.on(weekday(weekday), date));
  }

  private void explicitTime(Tree node) {
    Tree half = child(node, DateParser.AM_PM);
    require(half != null || phrase.has(DateParser.COLON, DateParser.AT));
    require(child(node, DateParser.ZONE) == null && child(node, DateParser.ZONE_OFFSET) == null);
    int hour = field(node, DateParser.HOURS_OF_DAY);
    // "19:00 in the evening" says the same thing twice.
    boolean afternoon = half != null && half.getText().equals("pm");
    long nanos =
        DateFields.nanos(
            half == null || (afternoon && hour > 12) ? hour : DateFields.hour(hour, afternoon),
            field(node, DateParser.MINUTES_OF_HOUR),
            field(node, DateParser.SECONDS_OF_MINUTE),
            0);
    goTo(cursor.toLocalDate().atStartOfDay().plusNanos(nanos));
  }

  /** Its children are a direction, a stride, an amount, and a unit or something to count from. */
  private void seek(Tree node) {
    require(node.getChildCount() >= 4);
    int sign = node.getChild(0).getText().equals("<") ? -1 : 1;
    String stride = node.getChild(1).getText().substring("by_".length());
    boolean anchorFirst = node.getChild(2).getType() != DateParser.INT;
    if (anchorFirst) {
      walk(node.getChild(2));
    }
    List<Tree> rest = children(node).subList(anchorFirst ? 3 : 2, node.getChildCount());
    require(rest.size() >= 2);
    int amount = number(rest.get(0));
    Tree target = rest.get(1);
    rest.subList(2, rest.size()).forEach(this::walk);
    LocalDate day = cursor.toLocalDate();
    switch (target.getType()) {
      case DateParser.SPAN -> shift((long) sign * amount, target.getText());
      case DateParser.DAY_OF_WEEK -> goTo(toWeekday(weekday(target), sign, amount, stride));
      case DateParser.MONTH_OF_YEAR -> goTo(toMonth(number(target.getChild(0)), sign, amount));
      case DateParser.HOLIDAY, DateParser.SEASON ->
          goTo(Holidays.from(day, target.getText(), sign, amount));
      default -> {
        walk(target);
        shift((long) sign * amount, stride);
      }
    }
  }

  private void shift(long amount, String unit) {
    // "5 days" is a length of time, not a date.
    require(amount == 0 || phrase.hasDirection());
    cursor =
        switch (unit) {
          case "second" -> cursor.plusSeconds(amount);
          case "minute" -> cursor.plusMinutes(amount);
          case "hour" -> cursor.plusHours(amount);
          case "day" -> cursor.plusDays(amount);
          case "week" -> cursor.plusWeeks(amount);
          case "fortnight" -> cursor.plusWeeks(2 * amount);
          case "month" -> cursor.plusMonths(amount);
          case "year" -> cursor.plusYears(amount);
          default -> throw new DateException(Reason.UNREADABLE);
        };
  }

  private LocalDate toWeekday(DayOfWeek weekday, long sign, int amount, String stride) {
    LocalDate day = cursor.toLocalDate();
    if (stride.equals("week")) {
      return inSameWeek(weekday).plusWeeks(sign * amount);
    }
    if (amount == 0) {
      return day.with(nextOrSame(weekday));
    }
    return day.with(sign > 0 ? next(weekday) : previous(weekday)).plusWeeks(sign * (amount - 1));
  }

  private LocalDate toMonth(int month, long sign, int amount) {
    // A month alone, such as "may", names no day.
    require(!phrase.isOneWord());
    var first = LocalDate.of(cursor.getYear(), month, 1);
    boolean stillAhead = Integer.signum(month - cursor.getMonthValue()) == sign;
    return amount == 0 ? first : first.plusYears(sign * (stillAhead ? amount - 1 : amount));
  }

  private void explicitSeek(Tree node) {
    require(node.getChildCount() > 0);
    Tree first = node.getChild(0);
    Tree last = node.getChild(node.getChildCount() - 1);
    LocalDate day = cursor.toLocalDate();
    switch (first.getType()) {
      case DateParser.EXPLICIT_TIME -> explicitTime(first);
      case DateParser.YEAR_OF -> goTo(day.withYear(year(first)));
      case DateParser.MONTH_OF_YEAR -> goTo(day.withDayOfMonth(1).withMonth(value(first)));
      case DateParser.DAY_OF_MONTH ->
          goTo(
              meansLast(value(first) == 31, DateParser.INT_31, DateParser.THIRTY)
                  ? day.with(lastDayOfMonth())
                  : day.withDayOfMonth(value(first)));
      case DateParser.DAY_OF_YEAR ->
          goTo(
              meansLast(value(first) == 366, DateParser.INT_36)
                  ? day.with(lastDayOfYear())
                  : day.withDayOfYear(value(first)));
      case DateParser.DAY_OF_WEEK -> goTo(inSameWeek(weekday(first)));
      case DateParser.INT -> goTo(inMonth(number(first), weekday(last)));
      case DateParser.HOLIDAY, DateParser.SEASON -> goTo(Holidays.in(year(last), first.getText()));
      default -> throw new DateException(Reason.UNREADABLE);
    }
  }

  private LocalDate inMonth(int index, DayOfWeek weekday) {
    LocalDate day = cursor.toLocalDate();
    if (meansLast(index == 5, DateParser.INT_5, DateParser.FIFTH)) {
      return day.with(lastInMonth(weekday));
    }
    LocalDate found = day.with(dayOfWeekInMonth(index, weekday));
    if (found.getMonth() != day.getMonth() || found.getYear() != day.getYear()) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return found;
  }

  /** natty writes "last" and "end" as the highest number, which the text may also have said. */
  private boolean meansLast(boolean highest, int... spellings) {
    return highest && !phrase.has(spellings);
  }

  private LocalDate inSameWeek(DayOfWeek weekday) {
    return cursor.toLocalDate().with(previousOrSame(DayOfWeek.SUNDAY)).with(nextOrSame(weekday));
  }

  private void goTo(LocalDate day) {
    goTo(day.atStartOfDay());
  }

  private void goTo(LocalDateTime time) {
    cursor = time.atZone(now.getZone());
    followsClock = false;
  }

  private static DayOfWeek weekday(Tree node) {
    return DayOfWeek.SATURDAY.plus(value(node));
  }

  private static int year(Tree node) {
    int year = value(node);
    return year > 99 ? year : DateFields.year(Integer.toString(year));
  }

  private static int field(Tree parent, int type) {
    Tree field = child(parent, type);
    return field == null || field.getChildCount() == 0 || field.getChild(0).getText() == null
        ? 0
        : value(field);
  }

  private static int value(Tree node) {
    require(node.getChildCount() == 1);
    return number(node.getChild(0));
  }

  private static int number(Tree node) {
    try {
      return Integer.parseInt(node.getText());
    } catch (NumberFormatException tooLong) {
      throw new DateException(Reason.NONEXISTENT);
    }
  }

  private static @Nullable Tree child(Tree parent, int type) {
    return children(parent).stream().filter(c -> c.getType() == type).findFirst().orElse(null);
  }

  private static List<Tree> children(Tree parent) {
    var children = new ArrayList<Tree>();
    for (int i = 0; i < parent.getChildCount(); i++) {
      children.add(parent.getChild(i));
    }
    return children;
  }

  private static void require(boolean understood) {
    if (!understood) {
      throw new DateException(Reason.UNREADABLE);
    }
  }
}
