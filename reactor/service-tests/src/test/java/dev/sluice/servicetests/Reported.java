package dev.sluice.servicetests;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** What the JUnit engine reports for one dynamic test. */
record Reported(String name, TestExecutionResult.Status status, String message) {
  private static List<DynamicNode> pending = List.of();

  static synchronized List<Reported> run(DynamicNode... calls) {
    pending = List.of(calls);
    return EngineTestKit.engine("junit-jupiter")
        .selectors(selectClass(Factory.class))
        .execute()
        .testEvents()
        .finished()
        .map(
            event -> {
              var result = event.getRequiredPayload(TestExecutionResult.class);
              return new Reported(
                  event.getTestDescriptor().getDisplayName(),
                  result.getStatus(),
                  result.getThrowable().map(Throwable::getMessage).orElse(""));
            })
        .toList();
  }

  /** Runs one call, and returns the status and message of its two tests. */
  static List<String> statuses(DynamicNode call) {
    return run(call).stream().map(test -> (test.status() + " " + test.message()).strip()).toList();
  }

  static final class Factory {
    @TestFactory
    List<DynamicNode> calls() {
      return pending;
    }
  }
}
