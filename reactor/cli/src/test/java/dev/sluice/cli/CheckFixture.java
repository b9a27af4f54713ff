package dev.sluice.cli;

import dev.sluice.Limits;
import dev.sluice.internal.data.JsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a schema for people. */
abstract class CheckFixture {
  static final String ZOE = "{\"firstName\":\"Zoë\",\"age\":36}";
  static final String BO = "{\"firstName\":\"Bo\"}";

  @TempDir Path folder;
  Path schema;

  @BeforeEach
  void writeSchema() throws IOException {
    useSchema(
        """
        type: object
        keys:
          firstName: {type: string, trim: true}
          age: {type: integer, min: 0, optional: true}
        """);
  }

  void useSchema(String text) throws IOException {
    schema = file("schema.yaml", text);
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Invocation check(Object... arguments) {
    return Invocation.of(command(arguments));
  }

  Invocation pipe(String input, Object... arguments) {
    return Invocation.withInput(input, command(arguments));
  }

  Object[] command(Object... arguments) {
    return Stream.concat(Stream.of("check", "--schema", schema), Stream.of(arguments)).toArray();
  }

  @SuppressWarnings("unchecked") // The keys of a JSON object are texts.
  static Map<String, Object> object(String json) {
    return (Map<String, Object>) JsonReader.parse(json, Limits.defaults());
  }
}
