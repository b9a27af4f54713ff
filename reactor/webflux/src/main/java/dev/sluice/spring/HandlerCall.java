package dev.sluice.spring;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.server.ServerWebExchange;

/** One call of a handler, while its arguments are made. */
record HandlerCall(BindingContext binding, ServerWebExchange exchange) {
  ExchangeMessage message() {
    return ExchangeMessage.of(exchange);
  }

  Locale locale() {
    return requireNonNullElse(exchange.getLocaleContext().getLocale(), Locale.getDefault());
  }

  /** Runs Spring's validators, which read the client's locale from a thread-local. */
  void inLocale(Runnable validation) {
    LocaleContext before = LocaleContextHolder.getLocaleContext();
    LocaleContextHolder.setLocaleContext(exchange.getLocaleContext());
    try {
      validation.run();
    } finally {
      LocaleContextHolder.setLocaleContext(before);
    }
  }
}
