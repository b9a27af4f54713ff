package dev.sluice.internal.time;

import static dev.sluice.internal.time.PhraseReader.require;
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
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.tree.Tree;
import org.jspecify.annotations.Nullable;
import org.natty.generated.DateParser;

/** Evaluates natty's parse tree with {@code java.time}, which rejects out-of-range fields. */
final class PhraseWalker {
  private final Phrase phrase;
  private final ZonedDateTime now;

  private ZonedDateTime cursor;
  private boolean followsClock = true;
  private Holidays.@Nullable Yearly holiday;

  PhraseWalker(Phrase phrase, ZonedDateTime now) {
    this.phrase = phrase;
    this.now = now;
    this.cursor = now;
  }

  /** Refuses alternatives, repetitions and times: the time has been taken out of the text. */
  DateFields date() {
    Tree root = phrase.tree();
    require(root.getType() == DateParser.DATE_TIME_ALTERNATIVE && root.getChildCount() == 1);
    require(!phrase.has(DateParser.OR, DateParser.AND, DateParser.EVERY));
    Tree date = root.getChild(0);
    require(date.getType() == DateParser.DATE_TIME);
    require(child(date, DateParser.EXPLICIT_DATE) != null || !phrase.hasStrayNumber());
    if (phrase.has(DateParser.TODAY, DateParser.TOMORROW, DateParser.YESTERDAY)) {
      goTo(now.toLocalDate());
    }
    children(date).forEach(this::walk);
    LocalDate day = cursor.toLocalDate();
    // A holiday alone leaves its year open, for the other end of a range to give.
    if (holiday != null
        && !phrase.has(
            DateParser.NEXT, DateParser.COMING, DateParser.UPCOMING, DateParser.IN, DateParser.NOW)
        && day.equals(now.toLocalDate().with(holiday))) {
      return DateFields.ofDay(holiday, null);
    }
    return followsClock ? DateFields.of(cursor) : DateFields.ofDay(day, null);
  }

  private void walk(Tree node) {
    switch (node.getType()) {
      case DateParser.RELATIVE_DATE, DateParser.RELATIVE_TIME -> relative(node);
      case DateParser.EXPLICIT_DATE -> explicitDate(node);
      case DateParser.SEEK -> seek(node);
      case DateParser.EXPLICIT_SEEK -> explicitSeek(node);
      default -> throw new DateException(Reason.UNREADABLE);
    }
  }

  private void relative(Tree node) {
    // The year comes first, as the length of February and the weekdays depend on it.
    List<Tree> steps = children(node);
    List<Tree> seeks = steps.stream().filter(step -> step.getType() == DateParser.SEEK).toList();
    require(seeks.size() <= 1);
    seeks.forEach(this::walk);
    // A year would overrule "next month".
    require(
        steps.stream().noneMatch(PhraseWalker::setsYear)
            || seeks.stream().allMatch(seek -> number(seek.getChild(2)) == 0));
    steps.stream().filter(PhraseWalker::setsYear).forEach(this::walk);
    steps.stream()
        .filter(step -> step.getType() != DateParser.SEEK && !setsYear(step))
        .forEach(this::walk);
  }

  private static boolean setsYear(Tree step) {
    return step.getType() == DateParser.EXPLICIT_SEEK && child(step, DateParser.YEAR_OF) != null;
  }

  private void explicitDate(Tree node) {
    Tree year = child(node, DateParser.YEAR_OF);
    var date =
        LocalDate.of(
            year == null ? now.getYear() : year(year),
            field(node, DateParser.MONTH_OF_YEAR),
            field(node, DateParser.DAY_OF_MONTH));
    Tree weekday = child(node, DateParser.DAY_OF_WEEK);
    goTo(weekday == null ? date : Days.on(weekday(weekday), date));
  }

  /** Its children are a direction, a stride, an amount, and a unit or something to count from. */
  private void seek(Tree node) {
    require(node.getChildCount() >= 4);
    int sign = node.getChild(0).getText().equals("<") ? -1 : 1;
    String stride = node.getChild(1).getText().substring("by_".length());
    int amount = number(node.getChild(2));
    Tree target = node.getChild(3);
    children(node).subList(4, node.getChildCount()).forEach(this::walk);
    LocalDate day = cursor.toLocalDate();
    switch (target.getType()) {
      case DateParser.SPAN -> shift((long) sign * amount, target.getText());
      case DateParser.DAY_OF_WEEK -> goTo(toWeekday(weekday(target), sign, amount, stride));
      case DateParser.MONTH_OF_YEAR -> goTo(toMonth(number(target.getChild(0)), sign, amount));
      case DateParser.HOLIDAY, DateParser.SEASON -> {
        holiday = new Holidays.Yearly(target.getText());
        LocalDate from = phrase.has(DateParser.NEXT) ? day.plusDays(1) : day;
        goTo(Holidays.from(from, target.getText(), sign, amount));
      }
      default -> {
        walk(target);
        shift((long) sign * amount, stride);
      }
    }
  }

  private void shift(long amount, String unit) {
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
      case DateParser.YEAR_OF -> goTo(day.withYear(year(first)));
      case DateParser.MONTH_OF_YEAR -> goTo(day.withDayOfMonth(1).withMonth(value(first)));
      case DateParser.DAY_OF_MONTH ->
          goTo(
              phrase.asksForLast() ? day.with(lastDayOfMonth()) : day.withDayOfMonth(value(first)));
      case DateParser.DAY_OF_YEAR -> {
        // "5th 2023" lacks its month.
        require(phrase.has(DateParser.OF, DateParser.IN, DateParser.START, DateParser.END));
        goTo(phrase.asksForLast() ? day.with(lastDayOfYear()) : day.withDayOfYear(value(first)));
      }
      case DateParser.DAY_OF_WEEK -> goTo(inSameWeek(weekday(first)));
      case DateParser.INT -> goTo(inMonth(number(first), weekday(last)));
      case DateParser.HOLIDAY, DateParser.SEASON -> goTo(Holidays.in(year(last), first.getText()));
      default -> throw new DateException(Reason.UNREADABLE);
    }
  }

  private LocalDate inMonth(int index, DayOfWeek weekday) {
    LocalDate day = cursor.toLocalDate();
    if (phrase.asksForLast()) {
      return day.with(lastInMonth(weekday));
    }
    LocalDate found = day.with(dayOfWeekInMonth(index, weekday));
    if (found.getMonth() != day.getMonth() || found.getYear() != day.getYear()) {
      throw new DateException(Reason.NONEXISTENT);
    }
    return found;
  }

  private LocalDate inSameWeek(DayOfWeek weekday) {
    return cursor.toLocalDate().with(previousOrSame(DayOfWeek.SUNDAY)).with(nextOrSame(weekday));
  }

  private void goTo(LocalDate day) {
    cursor = day.atStartOfDay(now.getZone());
    followsClock = false;
  }

  private static DayOfWeek weekday(Tree node) {
    return DayOfWeek.SATURDAY.plus(value(node));
  }

  private static int year(Tree node) {
    require(node.getChildCount() == 1);
    return DateFields.year(node.getChild(0).getText());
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
}
