package dev.sluice.spring;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.internal.classes.BoundValue.Finding;
import dev.sluice.reactor.internal.http.PlacedViolation;
import dev.sluice.reactor.internal.http.Problems;
import dev.sluice.spring.NamedParameter.Broken;
import dev.sluice.spring.NamedParameter.Passed;
import dev.sluice.spring.NamedParameter.Refused;
import dev.sluice.spring.NamedParameter.Unreadable;
import dev.sluice.spring.NamedParameter.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebExchangeBindException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Checks the parameters and the body of a route together, so that one answer has all their faults.
 */
final class Gate {
  private static final String ARGUMENTS = Gate.class.getName();

  /**
   * Who reports conversion errors and Jakarta constraint violations, if no check of Sluice's own
   * annotations has failed on a named parameter.
   */
  enum Others {
    /** Sluice reports both. */
    SLUICE,
    /** Spring reports conversion errors, and Sluice reports constraint violations. */
    SPRING_CONVERTS,
    /** Spring reports both, since its method validation is active. */
    SPRING
  }

  private final List<NamedParameter> named;
  private final List<Content> contents;
  private final Others others;
  private final boolean reportsAsSpring;
  private final boolean showsValues;
  private final Problems problems;

  Gate(List<NamedParameter> named, List<Content> contents, Others others, Validators validators) {
    this.named = named;
    // Publishers go last: they are read here only if another parameter has already failed.
    this.contents =
        contents.stream()
            .sorted(Comparator.comparing(each -> each.parameter().publisher() != null))
            .toList();
    this.others = others;
    this.reportsAsSpring = others != Others.SLUICE && validators.properties().replaceValid();
    this.showsValues = validators.properties().includeRejectedValue();
    this.problems = validators.judge(Schemas.any(), null).problems();
  }

  /**
   * Emits an argument once all parameters are valid. Spring calls the resolver for every parameter
   * before it subscribes to any of the results.
   */
  Mono<Object> argument(MethodParameter parameter, HandlerCall call) {
    Passage passage = call.exchange().getAttribute(ARGUMENTS);
    if (passage == null || !passage.call.binding().equals(call.binding())) {
      passage = new Passage(call);
      call.exchange().getAttributes().put(ARGUMENTS, passage);
    }
    return passage.passed.mapNotNull(arguments -> arguments.get(parameter.getParameterIndex()));
  }

  /** The state of the checks for one request. */
  private final class Passage {
    private final HandlerCall call;
    private final Mono<Map<Integer, @Nullable Object>> passed;
    private final Map<Integer, @Nullable Object> arguments = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable WebExchangeBindException ofSpring;

    Passage(HandlerCall call) {
      this.call = call;
      this.passed =
          Flux.fromIterable(named)
              .flatMapSequential(each -> each.verdict(call))
              .collectList()
              .doOnNext(this::note)
              .thenMany(Flux.fromIterable(contents))
              .concatMap(this::read)
              .then(Mono.defer(() -> isRefused() ? Mono.error(refusal()) : Mono.just(arguments)))
              .share();
    }

    private void note(List<Verdict> verdicts) {
      boolean isOurs = verdicts.stream().anyMatch(this::isAnsweredHere);
      for (int at = 0; at < verdicts.size(); at++) {
        Verdict verdict = verdicts.get(at);
        int index = named.get(at).parameter().spring().getParameterIndex();
        if (isOurs) {
          findings.addAll(verdict.findings());
        } else if (verdict instanceof Unreadable unreadable) {
          throw unreadable.error();
        } else if (verdict instanceof Broken broken) {
          arguments.put(index, broken.argument());
        } else if (verdict instanceof Passed valid) {
          arguments.put(index, valid.argument());
        }
      }
    }

    private boolean isAnsweredHere(Verdict verdict) {
      return verdict instanceof Refused
          || (verdict instanceof Broken && others != Others.SPRING)
          || (verdict instanceof Unreadable && others == Others.SLUICE);
    }

    private Mono<Void> read(Content content) {
      Mono<Void> reading =
          isRefused()
              ? content.faults(call)
              : content
                  .argument(call)
                  .doOnNext(
                      argument ->
                          arguments.put(content.parameter().spring().getParameterIndex(), argument))
                  .then();
      return reading.onErrorComplete(this::takes);
    }

    /**
     * Collects the violations in an error. Returns false for any other error, which is propagated.
     */
    private boolean takes(Throwable error) {
      if (error instanceof WebExchangeBindException errors) {
        ofSpring = errors;
        return true;
      } else if (error instanceof RequestRefusedException refusal
          && refusal.problem().status() == 400) {
        refusal.violations().forEach(each -> findings.add(new Finding(each, each.field(), null)));
        return true;
      }
      return false;
    }

    private boolean isRefused() {
      return ofSpring != null || !findings.isEmpty();
    }

    private Throwable refusal() {
      if (ofSpring != null) {
        return BindErrors.exception(
            requireNonNull(ofSpring.getMethodParameter()),
            ofSpring.getBindingResult(),
            findings,
            call);
      }
      List<Violation> violations = findings.stream().map(this::violation).toList();
      if (violations.stream().allMatch(Gate::isUnknownPath)) {
        return new RequestRefusedException(problems.notFound(violations, call.message()));
      }
      return reportsAsSpring && !named.isEmpty()
          ? BindErrors.exception(
              named.get(0).parameter().spring(), BindErrors.detached("request"), findings, call)
          : new RequestRefusedException(problems.invalid(violations, call.message()));
    }

    private Violation violation(Finding finding) {
      return showsValues && finding.rejected() != null
          ? PlacedViolation.of(finding.violation()).showing(finding.rejected())
          : finding.violation();
    }
  }

  private static boolean isUnknownPath(Violation violation) {
    return violation.code().equals("not_found")
        && NamedParameter.PATH.equals(PlacedViolation.of(violation).part());
  }
}
