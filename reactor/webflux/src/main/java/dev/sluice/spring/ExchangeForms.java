package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.reactor.internal.http.Problems;
import java.util.List;
import java.util.Map;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads the form data that the exchange has cached, since a filter such as the CSRF filter may have
 * consumed the body. The size of a form without a Content-Length can therefore be checked only
 * after parsing.
 */
final class ExchangeForms {
  private ExchangeForms() {}

  static Mono<Map<String, List<String>>> read(
      ServerWebExchange exchange, HttpHeaders headers, Limits limits) {
    return Mono.defer(
            () -> {
              // Parse the Content-Type here so that a malformed one fails. The exchange would treat
              // it as an empty form.
              MediaType type = requireNonNull(headers.getContentType());
              boolean measured = headers.getContentLength() >= 0;
              return type.isCompatibleWith(MediaType.MULTIPART_FORM_DATA)
                  ? exchange
                      .getMultipartData()
                      .delayUntil(parts -> measured ? Mono.empty() : measure(parts, limits))
                      .map(ExchangeForms::fields)
                  : exchange.getFormData().map(fields -> measured(fields, limits));
            })
        .onErrorMap(ExchangeForms::ofClient);
  }

  private static Mono<Long> measure(MultiValueMap<String, Part> parts, Limits limits) {
    return Flux.fromIterable(parts.values())
        .flatMapIterable(named -> named)
        .concatMap(Part::content)
        .map(ExchangeForms::size)
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
        .scan(Long::sum)
        .doOnNext(size -> limits.require(Limit.DOCUMENT_SIZE, size))
        .last(0L);
  }

  private static long size(DataBuffer buffer) {
    int size = buffer.readableByteCount();
    DataBufferUtils.release(buffer);
    return size;
  }

  private static Map<String, List<String>> measured(
      Map<String, List<String>> fields, Limits limits) {
    long size = 0;
    for (Map.Entry<String, List<String>> field : fields.entrySet()) {
      for (String value : field.getValue()) {
        size += field.getKey().length() + requireNonNullElse(value, "").length();
      }
    }
    limits.require(Limit.DOCUMENT_SIZE, size);
    return fields;
  }

  private static Map<String, List<String>> fields(MultiValueMap<String, Part> parts) {
    MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
    parts.forEach(
        (name, named) -> {
          for (Part part : named) {
            if (part instanceof FormFieldPart field) {
              fields.add(name, field.value());
            }
          }
        });
    return fields;
  }

  /**
   * Maps the errors that the client caused to refusals. Spring reports malformed headers of a part
   * with several exception types.
   */
  private static Throwable ofClient(Throwable error) {
    if (error instanceof DataBufferLimitException) {
      return Problems.formTooLarge();
    }
    return error instanceof DecodingException
            || error instanceof IllegalStateException
            || error instanceof IndexOutOfBoundsException
        ? new IllegalArgumentException(error)
        : error;
  }
}
