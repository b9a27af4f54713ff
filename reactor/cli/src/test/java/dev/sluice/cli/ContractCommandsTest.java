package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ContractCommandsTest extends CheckFixture {
  private static final String API =
      """
      openapi: 3.1.0
      components:
        schemas:
          Person: {properties: {firstName: {type: string}, age: {type: integer, minimum: 0}}}
          Wrong: {minimum: none}
      """;

  @Test
  void checksCsvAgainstAComponent() throws IOException {
    useSchema(API);
    Invocation run =
        check(
            "--component",
            "Person",
            "--read-texts",
            file("people.csv", "First Name,age\nZoë,36\nBo,-1\n"));
    assertThat(run.outLines()).containsExactly(ZOE);
    assertThat(run.err()).contains("/age: must be at least 0");
  }

  @Test
  void readsADocumentWithoutADraftOnRequest() throws IOException {
    useSchema("{properties: {age: {$ref: 'https://example.com/age.json'}}}");
    file("age.json", "{\"maximum\": 36, \"exclusiveMaximum\": true}");
    assertThat(pipe(ZOE).err()).contains("--dialect");
    assertThat(pipe(ZOE, "--dialect", "draft-04", "--map", "https://example.com/=" + folder).err())
        .contains("must be less than 36");
  }

  @Test
  void lintsEveryComponentAndDescribesOne() throws IOException {
    useSchema(API);
    assertThat(Invocation.of("lint", schema).outLines())
        .singleElement()
        .asString()
        .contains("schema.yaml:5", "minimum must be a number");
    assertThat(Invocation.of("describe", "--component", "Person", schema).out())
        .contains("It must be at least 0.");
  }
}
