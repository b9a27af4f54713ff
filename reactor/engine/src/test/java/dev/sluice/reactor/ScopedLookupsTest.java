package dev.sluice.reactor;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.string;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.AbsentFrom;
import dev.sluice.CouldNotCheckException;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

/** Lookups that are scoped, in each way to write a schema. */
class ScopedLookupsTest {
  record Sku(long tenant, String code) {}

  record Product(long id, Sku sku) {}

  private static final List<Product> PRODUCTS =
      List.of(new Product(1, new Sku(1, "a")), new Product(2, new Sku(2, "b")));

  private final List<Set<Sku>> asked = new ArrayList<>();

  private final Sluice sluice =
      Sluice.builder()
          .loader(
              "products",
              Sku.class,
              keys -> {
                asked.add(Set.copyOf(keys));
                return Flux.fromIterable(PRODUCTS)
                    .filter(
                        row ->
                            keys.stream()
                                .anyMatch(
                                    key ->
                                        key.tenant == row.sku.tenant
                                            && key.code.equalsIgnoreCase(row.sku.code)));
              },
              Product::sku)
          .lookup("none", String.class, keys -> Flux.empty())
          .build();

  private List<String> faults(Schema schema, Object value, Map<String, ?> context) {
    return sluice.compile(schema).apply(value, context).block().violations().stream()
        .map(each -> each.field() + " " + each.code())
        .toList();
  }

  @Test
  void keysOfOneScopeGoInOneQuery() {
    Schema schema =
        array().item(string().foundIn("products").within(Schemas.ref("context://tenant")));

    assertThat(faults(schema, List.of("a", "b"), Map.of("tenant", "1")))
        .containsExactly("[1] not_found");
    assertThat(asked).containsExactly(Set.of(new Sku(1, "a"), new Sku(1, "b")));
  }

  @Test
  void aSiblingCanBeTheScopeAndWithoutOneNothingPasses() {
    Schema rows =
        Schemas.parse(
            """
        type: array
        entries:
          type: object
          keys:
            tenant: {type: integer, optional: true}
            code: {type: string, absentFrom: products, within: <<<tenant>>>}
        """);
    var value =
        List.of(
            Map.of("tenant", 1, "code", "A"),
            Map.of("tenant", 2, "code", "a"),
            Map.of("code", "a"));

    for (Schema schema : List.of(rows, rows.partial())) {
      assertThat(faults(schema, value, Map.of()))
          .containsExactly("[0].code already_exists", "[2].code reference");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "foundIn: products",
        "loadFrom: products",
        "foundIn: products, loadFrom: products, trim: true"
      })
  void aContractKeepsTheScope(String lookups) {
    Schema schema =
        Schemas.parse(
            "{$schema: 'https://json-schema.org/draft/2020-12/schema', type: string, x-sluice: {within: 2, "
                + lookups
                + "}}");

    assertThat(faults(schema, "b", Map.of())).isEmpty();
    assertThat(faults(schema, "a", Map.of())).containsExactly(" not_found");
  }

  record Plain(@AbsentFrom(value = "products", within = "tenant", except = "id") String code) {}

  record Trimming(@AbsentFrom(value = "products", within = "tenant", except = "id") String code) {
    Trimming {
      code = code.strip();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Plain.class, Trimming.class})
  void anAnnotationScopesAndExcepts(Class<?> type) {
    for (Schema schema : List.of(Schemas.of(type), Schemas.parse(Schemas.of(type).toYaml()))) {
      var value = Map.of("code", "a");
      assertThat(faults(schema, value, Map.of("tenant", 1))).containsExactly("code already_exists");
      assertThat(faults(schema, value, Map.of("tenant", 1, "id", "2")))
          .containsExactly("code already_exists");
      assertThat(faults(schema, value, Map.of("tenant", 1, "id", "1"))).isEmpty();
      assertThat(faults(schema, value, Map.of("tenant", 2))).isEmpty();
      assertThatThrownBy(() -> faults(schema, value, Map.of()))
          .isInstanceOf(CouldNotCheckException.class);
    }
  }

  @Test
  void aLookupWithoutAScopeInItsKeyIsRefused() {
    assertThatThrownBy(() -> sluice.compile(string().foundIn("none").within(1)))
        .hasMessageContaining("takes no scope");
    assertThatThrownBy(() -> sluice.compile(string().within(1)))
        .hasMessageContaining("needs foundIn");
  }

  @Test
  void aFieldHasBracketsAroundAKeyThatIsNoName() {
    Schema schema =
        Schemas.parse("{type: object, entries: {type: array, entries: {type: integer}}}");

    assertThat(faults(schema, Map.of("a.b", List.of("x")), Map.of()))
        .containsExactly("[a.b][0] type");
  }
}
