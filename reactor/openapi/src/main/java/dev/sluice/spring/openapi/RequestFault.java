package dev.sluice.spring.openapi;

import dev.sluice.Violation;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * One entry in the {@code errors} of a problem response.
 *
 * @param in the part of the request
 * @param pointer the place in that part, which for a parameter starts with its name
 */
record RequestFault(String in, String pointer, String code, Function<Locale, String> detail) {
  static final String PATH = "path";
  static final String BODY = "body";

  static RequestFault of(String in, String pointer, Violation violation) {
    return new RequestFault(in, pointer, violation.code(), violation::message);
  }

  static RequestFault of(String in, String pointer, String code, String detail) {
    return new RequestFault(in, pointer, code, locale -> detail);
  }

  boolean isUnknownPath() {
    return in.equals(PATH) && code.equals("not_found");
  }

  Map<String, String> members(Locale locale) {
    Map<String, String> members = new LinkedHashMap<>();
    members.put("pointer", pointer);
    members.put("code", code);
    members.put("detail", detail.apply(locale));
    members.put("in", in);
    return members;
  }
}
