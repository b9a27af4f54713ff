package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaFilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void filesAndBuildersMakeTheSameModel() {
    Schema built =
        object()
            .allowedKeys()
            .key("n", integer().min(ref("m")))
            .key("m", integer().optional())
            .key("s", string().match(Pattern.compile("a+")));
    assertThat(
            parse(
                "{type: object, allowedKeys: true, keys: {n: {type: integer, min: '<<<m>>>'}, m: {type: integer, optional: true}, s: {type: string, match: /a+/}}}"))
        .isEqualTo(built)
        .isEqualTo(parse(built.toJson()))
        .isEqualTo(parse(built.toYaml()))
        .isEqualTo(loader().fromData(built.toData()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<<<a>>>",
        "<<<<>>>",
        "<<<",
        "x<<<<<<a>>>>",
        "null",
        "True",
        "1",
        "a: b",
        "- a",
        " #",
        "\u0085\u007f",
        "<<"
      })
  void aTextInCodeStaysTextInTheDataForm(String text) {
    Schema schema = object().key(text, any().defaultValue(text));
    assertThat(parse(schema.toYaml())).isEqualTo(schema);
    assertThat(parse(schema.toJson())).isEqualTo(schema);
  }

  @Test
  void aBuilderNeverChangesAndKeepsNoArgumentThatCould() {
    var values = new ArrayList<>(List.of("a"));
    var base = string();
    Schema schema = base.values(values);
    values.add("b");
    assertThat(base.options()).isEmpty();
    assertThat(schema).isEqualTo(string().values("a"));
  }

  @Test
  void anchorsAndMergesWork() {
    Checks.of("{type: object, keys: {a: &n {type: integer, min: 1}, b: {<<: *n, min: 5}, c: *n}}")
        .rejects("{a: 1, b: 1, c: 0}", "/b too_small", "/c too_small");
  }

  @Test
  void includesAreRelativeToTheirFileAndCanBeAdjusted() throws IOException {
    write("parts/zip.json", "{\"type\": \"string\", \"maxLength\": 5}");
    write("parts/address.yaml", "type: object\nkeys:\n  zip: {include: zip.json}");
    Path order =
        write(
            "order.yaml",
            "type: object\nkeys:\n  to: {include: parts/address.yaml}\n  from: {include: parts/address.yaml, optional: true}");
    Checks.of(load(order)).rejects("{to: {zip: '123456'}}", "/to/zip too_long");
    assertThat(loader().load(order.toUri().toURL())).isEqualTo(load(order));
  }

  @Test
  void aMistakeNamesTheIncludedFile() throws IOException {
    Path part = write("part.yaml", "type: string\n\ntrimm: true");
    Path main =
        write(
            "main.yaml",
            "type: or\nor:\n  - include: part.yaml\n  - include: gone.yaml\n  - include: main.yaml");
    assertThatThrownBy(() -> load(main))
        .hasMessageContaining(part + ":3: /trimm")
        .hasMessageContaining(
            main + ":4: /or/1/include: \"gone.yaml\" cannot be read: there is no such file")
        .hasMessageContaining(main + ":5: /or/2/include: including \"main.yaml\" is circular");
  }

  @Test
  void aFileThatCannotBeReadIsASchemaError() throws IOException {
    assertThatThrownBy(() -> load(folder.resolve("gone.yaml")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("gone.yaml: cannot be read");
    assertThatThrownBy(() -> load(folder)).isInstanceOf(SchemaException.class);
    Path broken = write("broken.yaml", "type: string\ntype: any");
    assertThatThrownBy(() -> load(broken))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("broken.yaml:2");
  }
}
