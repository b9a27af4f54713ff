package dev.sluice.internal.run;

import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;

/**
 * What the run time, the compiler, descriptions and exports need to know of an option. They ask for
 * a trait, which the option declares through its {@link Role}, and never for the option itself.
 */
public enum Trait {

  /** Its argument takes the place of a missing value. The self-check tries out a literal one. */
  FALLBACK,
  /** Its rule runs right after the last step that cleans, wherever the option is listed. */
  AFTER_CLEANING,
  /** With it, a null is a value like any other, and goes to the steps. */
  TAKES_NULL,
  /**
   * With it, the steps decide about a value that is absent. For a field without a value, its
   * argument is the {@link Presence}.
   */
  TAKES_ABSENT,
  /**
   * It is written as conditions on other fields, by their paths. Its argument is whether all hold.
   */
  CONDITIONS,

  /** Its rule changes the value, though it runs among the late checks. */
  CHANGES_LATE,
  /** Its argument is a deny list, so a list mistakenly left as one string would deny nothing. */
  DENIES,

  /** Its rule reads {@link Args#spelling}. */
  SPELLING,
  /** Its constraint looks into definitions, so it is tested when all of them are compiled. */
  SEES_DEFINITIONS,
  /**
   * It is code or names a class to load, so only the schema's author may write it, and no
   * reference.
   */
  IS_CODE,

  /** It can ask questions that are known only at run time. */
  MAY_ASK,

  /** It says where or whether a value has to be, so a description mentions it first. */
  PRESENCE,
  /** It changes neither a verdict nor a result, so an export loses nothing without it. */
  ANNOTATION,
  /** It makes the value secret, here and in all schemas inside. */
  SECRECY,
  /** Its text is the heading of a description. */
  HEADING,
  /** Its text is the first sentence of a description. */
  SUMMARY;

  public boolean isOn(Option<?, ?> option) {
    return option.reader() instanceof Role<?> role && role.traits().contains(this);
  }

  /** Whether an option has a rule that prepares, cleans or formats the value. */
  public static boolean changesValue(Option<?, ?> option) {
    Option.Action<?, ?> action = option.action();
    return CHANGES_LATE.isOn(option)
        || (action != null && action.stage() != Stage.CHECK && action.stage() != Stage.CONFIRM);
  }

  /** Whether the other rules see the same value with and without an option. */
  public static boolean onlyChecks(Option<?, ?> option) {
    Option.Action<?, ?> action = option.action();
    return action != null
        && action.stage().compareTo(Stage.CHECK) >= 0
        && !CHANGES_LATE.isOn(option);
  }
}
