package dev.sluice.spring.openapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.util.StringUtils;

/**
 * Finds undeclared names that Spring would bind to a declared parameter or field, bypassing its
 * checks: {@code n[]}, {@code n[0]}, {@code !n} and {@code N} for {@code n}, and the same name in
 * another part of the request.
 */
final class BindingAliases {
  /** Clients and proxies send these by themselves. */
  private static final Set<String> USUAL_HEADERS =
      Set.of(
          "accept",
          "authorization",
          "baggage",
          "connection",
          "cookie",
          "date",
          "expect",
          "forwarded",
          "from",
          "host",
          "origin",
          "pragma",
          "priority",
          "range",
          "referer",
          "te",
          "upgrade",
          "via");

  private final Set<String> declared = new HashSet<>();

  void declare(String name) {
    declared.add(StringUtils.uncapitalize(name));
  }

  boolean isEmpty() {
    return declared.isEmpty();
  }

  /**
   * Returns a fault for each sent name that is an alias of a declared name, unless {@code
   * isClaimed} accepts it.
   */
  List<RequestFault> among(Collection<String> sent, String in, Predicate<String> isClaimed) {
    List<RequestFault> faults = new ArrayList<>();
    for (String name : sent) {
      String bound =
          StringUtils.uncapitalize(
              StringUtils.trimLeadingCharacter(name, '!').split("[\\[.]", -1)[0]);
      if (declared.contains(bound)
          && !isClaimed.test(name)
          && !(in.equals("header") && USUAL_HEADERS.contains(bound.toLowerCase(Locale.ROOT)))) {
        faults.add(
            RequestFault.of(
                in,
                "/" + ApiNode.escape(name),
                "unknown_key",
                "could be taken for " + bound + ", and must be sent as the contract says"));
      }
    }
    return faults;
  }
}
