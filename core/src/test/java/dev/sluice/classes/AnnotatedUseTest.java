package dev.sluice.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.Checker;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The mapper can read one class differently, depending on the property that holds it. */
class AnnotatedUseTest {
  record Inner(@NotNull String name, Integer size) {}

  record Labelled(@JsonIgnoreProperties("admin") @NotEmpty Map<String, String> labels) {}

  record Ignoring(
      @JsonIgnoreProperties("name") @Valid Inner one,
      @JsonIncludeProperties("size") List<@Valid Inner> many) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  record Cat(int lives) implements Pet {}

  record Owner(Cat cat) {}

  @Test
  void ignoredKeysStayOutOfAMap() {
    assertThat(
            check(Labelled.class, "{'labels':{'a':'1','admin':'x'}}").as(Labelled.class).labels())
        .containsOnlyKeys("a");
    assertThat(check(Labelled.class, "{'labels':{'admin':'x'}}").violations())
        .extracting(Violation::path)
        .containsExactly("/labels");
  }

  @Test
  void anIgnoredKeyDoesNotSatisfyAConstraint() {
    assertThat(
            check(Ignoring.class, "{'one':{'name':'a'},'many':[{'name':'a','size':1}]}")
                .violations())
        .extracting(Violation::path)
        .containsExactly("/one/name", "/many/0/name");
  }

  @Test
  void aPropertyOfOneSubtypeTakesTheTagThatItsSupertypeNames() {
    assertThat(check(Owner.class, "{'cat':{'kind':'cat','lives':9}}").as(Owner.class))
        .isEqualTo(new Owner(new Cat(9)));
    assertThat(check(Owner.class, "{'cat':{'kind':'AnnotatedUseTest$Cat','lives':9}}").isValid())
        .isFalse();
  }

  private static Result check(Class<?> type, String json) {
    return Checker.of(Schemas.of(type)).checkJson(json.replace('\'', '"').getBytes(UTF_8));
  }
}
