package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeSuiteTest extends ProbeFixture {
  @Test
  void optionsMergeFromDefaultsOverChecksAndTargetsToFlags() throws IOException {
    Path suite =
        write(
            "suite.yaml",
            """
            defaults: {timeout: 2m, headers: {X-Tenant: a}, bearer: one}
            checks:
              - name: Up
                path: /ok
                schema: up.yaml
                query: {n: [1, 2]}
                warnAt: 75%
                targets:
                  a: BASE
                  b: {url: "BASE", headers: {x-tenant: 7}, json: {c: true}, timeout: 4m, query: {f: file}}
            """
                .replace("BASE", base));

    Invocation run = Invocation.of("probe", "--suite", suite, "--query", "f=flag");

    assertThat(run.out())
        .matches("SLUICE OK - 2 of 2 OK \\| 'up a'=[\\d.]+s;90;120;0 'up b'=[\\d.]+s;180;240;0\\R");
    assertThat(seen)
        .containsExactlyInAnyOrder(
            "GET /ok?n=1&n=2&f=flag Bearer one a",
            "POST /ok?n=1&n=2&f=flag Bearer one 7 {\"c\":true}");
  }

  @Test
  void everyMistakeHasItsFileAndLineAndNothingIsCalled() throws IOException {
    write("typo.yaml", "type: string\nmaxLenght: 3");
    Path suite =
        write(
            "suite.yaml",
            """
            defaults:
              timout: 5s
            checks:
              - name: Inline
                schema:
                  type: strng
                targets:
                  a: shop.test
                  b: {url: "BASE", warnAt: 150%}
              - {name: File, schema: typo.yaml, targets: {a: "BASE"}}
              - {name: Missing, schema: none.yaml, targets: {a: "BASE"}}
              - {name: Fine, schema: up.yaml, targets: {a: "BASE"}}
              - {name: Unset, schema: up.yaml, targets: {a: "<<<env://SLUICE_NOT_SET>>>"}}
              - {name: Bare}
            """
                .replace("BASE", base));

    Invocation run = Invocation.of("probe", "--suite", suite, "--allow-env", "SLUICE_*");

    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.outLines())
        .containsExactly(
            "SLUICE UNKNOWN - "
                + suite
                + ":2: /defaults/timout: is not a known key; did you mean \"timeout\"?; and 8 more");
    assertThat(run.err())
        .containsSubsequence(
            "suite.yaml:6: /checks/0/schema/type: there is no type",
            "suite.yaml:8: /checks/0/targets/a/url: the URL must",
            "suite.yaml:9: /checks/0/targets/b/warnAt: must be a share",
            "typo.yaml:2: ",
            "suite.yaml:11: /checks/2/schema: ",
            "suite.yaml:13: /checks/4/targets/a/url: ",
            "SLUICE_NOT_SET",
            "suite.yaml:14: /checks/5/schema: is required",
            "suite.yaml:14: /checks/5/targets: is required");
    assertThat(seen).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[", "[]", "checks: []", "checks: [~]", "{version: 2, checks: [1]}"})
  void aFileThatIsNoSuiteIsUnknown(String text) throws IOException {
    Invocation run = Invocation.of("probe", "--suite", write("suite.yaml", text));

    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.out()).contains("suite.yaml:1: ");
  }
}
