package dev.sluice.reactor.http;

import dev.sluice.reactor.internal.http.Problems;
import java.util.List;

/**
 * Why a request was rejected, as RFC 9457 problem details. It contains no values from the request
 * and no internal details of the server.
 *
 * @param status the HTTP status
 * @param title the name of that status
 * @param detail one sentence in English
 * @param errors what is wrong, in the client's language; empty if the content was not validated
 */
public record Problem(int status, String title, String detail, List<Entry> errors) {
  /** The media type of {@link #toJson()}. */
  public static final String MEDIA_TYPE = "application/problem+json";

  /**
   * One violation.
   *
   * @param pointer a JSON Pointer; in a stream of records it starts with the record's index
   * @param code the violation's stable code
   * @param detail the violation's message
   */
  public record Entry(String pointer, String code, String detail) {}

  /** Copies the list. */
  public Problem {
    errors = List.copyOf(errors);
  }

  /** Returns the JSON document to answer with. */
  public String toJson() {
    return Problems.json(this, List.of());
  }
}
