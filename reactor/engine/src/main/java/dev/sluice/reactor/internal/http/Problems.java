package dev.sluice.reactor.internal.http;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.Violation;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.http.Problem;
import dev.sluice.reactor.http.ProblemException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;

/** Creates the problem details, with status and message, for each kind of rejected request. */
public final class Problems {
  private static final Logger LOG = Loggers.getLogger("dev.sluice.reactor.http");
  private static final String TOO_LARGE = "Content Too Large";

  private final CompiledSchema compiled;

  Problems(CompiledSchema compiled) {
    this.compiled = compiled;
  }

  /** Logs which source is down, and returns a 503 that does not reveal it to the client. */
  public static ProblemException unavailable(CouldNotCheckException outage) {
    LOG.warn("{}{}", outage.getMessage(), bugIn(outage));
    // Debug level only, since a source's exception may contain request data.
    LOG.debug("The cause in full", outage);
    String detail = "The request could not be checked. Try again later.";
    return new ProblemException(
        new Problem(503, "Service Unavailable", detail, List.of()), List.of(), outage);
  }

  /**
   * Describes a likely bug in the user's code. The messages of these two exceptions contain no
   * request data, so they are safe to log.
   */
  private static String bugIn(CouldNotCheckException outage) {
    Throwable cause = outage.getCause();
    return cause instanceof ClassCastException || cause instanceof NullPointerException
        ? ": "
            + cause
            + Stream.of(cause.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("")
        : "";
  }

  /**
   * Returns entries as maps, whose keys no mapper's naming strategy changes.
   *
   * @param violations those behind the entries, or none
   */
  public static List<Map<String, @Nullable Object>> members(
      List<Problem.Entry> errors, List<Violation> violations) {
    List<Map<String, @Nullable Object>> all = new ArrayList<>();
    for (Problem.Entry error : errors) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      members.put("pointer", error.pointer());
      members.put("code", error.code());
      members.put("detail", error.detail());
      if (all.size() < violations.size()
          && violations.get(all.size()) instanceof PlacedViolation placed) {
        if (placed.part() != null) {
          members.put("in", placed.part());
        }
        if (placed.rejected() != Nothing.MISSING) {
          members.put("rejectedValue", Nothing.unwrap(placed.rejected()));
        }
      }
      all.add(members);
    }
    return all;
  }

  /** Returns the document to answer with. */
  public static String json(Problem problem, List<Violation> violations) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("type", "about:blank");
    members.put("title", problem.title());
    members.put("status", problem.status());
    members.put("detail", problem.detail());
    members.put("errors", members(problem.errors(), violations));
    return Json.write(members);
  }

  /** For a framework's own limit on forms, which does not tell its size. */
  public static ProblemException formTooLarge() {
    return new ProblemException(
        new Problem(413, TOO_LARGE, "The form is too large.", List.of()), List.of(), null);
  }

  static ProblemException unsupported(String detail) {
    return new ProblemException(
        new Problem(415, "Unsupported Media Type", detail, List.of()), List.of(), null);
  }

  static ProblemException unsupported(List<String> types) {
    return unsupported("The Content-Type must be " + String.join(" or ", types) + ".");
  }

  /** For a path that names something that does not exist. */
  public ProblemException notFound(List<Violation> violations, HttpMessage message) {
    return refusal(
        404,
        "Not Found",
        "The path names something that does not exist.",
        violations,
        null,
        message);
  }

  public ProblemException invalid(List<Violation> violations, HttpMessage message) {
    return violations.stream().allMatch(Problems::isOversize)
        ? tooLarge(violations, message)
        : refusal(400, "Bad Request", "The request is not valid.", violations, null, message);
  }

  ProblemException invalid(Failure failure, HttpMessage message) {
    return invalid(violations(failure), message);
  }

  ProblemException tooLarge(Failure failure, HttpMessage message) {
    return tooLarge(violations(failure), message);
  }

  /**
   * Maps a failure to check to the error to signal. A value or principal that the client's request
   * lacks is refused as the client's fault, not reported as an outage.
   */
  Throwable unchecked(CouldNotCheckException outage, HttpMessage message) {
    if (!message.isRequest()) {
      return outage;
    } else if (RequestContext.lacksClientValue(outage)) {
      String lacking = outage.source().replace("context://", "");
      return invalid(Failure.of("reference.request").with("reference", lacking), message);
    } else if (RequestContext.lacksPrincipal(outage)) {
      String detail = "The request cannot be checked for this user.";
      return refusal(403, "Forbidden", detail, List.of(), outage, message);
    }
    return unavailable(outage);
  }

  public List<Violation> violations(Failure failure) {
    return compiled.result(failure).violations();
  }

  List<Problem.Entry> entries(List<Violation> violations, HttpMessage message) {
    if (violations.isEmpty()) {
      return List.of();
    }
    Locale language = Languages.choose(message.header("Accept-Language"), compiled.messages());
    return violations.stream()
        .map(each -> new Problem.Entry(each.path(), each.code(), each.message(language)))
        .toList();
  }

  private ProblemException tooLarge(List<Violation> violations, HttpMessage message) {
    return refusal(413, TOO_LARGE, "The body is too large.", violations, null, message);
  }

  private ProblemException refusal(
      int status,
      String title,
      String detail,
      List<Violation> violations,
      @Nullable Throwable cause,
      HttpMessage message) {
    var problem = new Problem(status, title, detail, entries(violations, message));
    return new ProblemException(problem, violations, cause);
  }

  private static boolean isOversize(Violation violation) {
    return violation.code().equals("limit")
        && Limit.DOCUMENT_SIZE.name().equals(violation.parameters().get("limit"));
  }
}
