package dev.sluice.servicetests.internal;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * What became of one call.
 *
 * @param subject the call's name, masked and on one line
 * @param took the time until the response's last byte, or until the failure
 */
public record ProbeResult(
    String subject,
    Duration took,
    Duration slowAbove,
    Duration timeout,
    Verdict fetching,
    Verdict validating) {

  public static String fetchingTest(String subject) {
    return "should get data for " + subject;
  }

  public static String validatingTest(String subject) {
    return "should validate by schema for " + subject;
  }

  /** Returns seconds to the millisecond, whatever the locale. */
  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString();
  }

  public static String inWords(Duration time) {
    return time.toSeconds() == 0 ? time.toMillis() + " ms" : seconds(time) + " s";
  }
}
