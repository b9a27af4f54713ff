package dev.sluice;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class AssertWithoutModuleTest {
  @Test
  void theSchemaIsRefusedWithTheNameOfTheModule() {
    assertThatThrownBy(() -> Schemas.parse("{type: integer, assert: self > 1}"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("dev.sluice:sluice-cel");
  }
}
