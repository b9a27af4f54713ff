package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.constraints.Max;
import java.util.List;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.NotBlankDef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Constraints that the application has registered with its provider, in code. */
@Timeout(120)
class ProvidedConstraintsTest {
  record Outer(Inner inner, @Max(1) Integer size) {}

  record Inner(String firstName) {}

  @RestController
  static class Routes {
    @PostMapping("/outers")
    Outer add(@Sluiced Outer outer) {
      return outer;
    }

    @Bean
    static LocalValidatorFactoryBean validator() {
      var validator = new LocalValidatorFactoryBean();
      validator.setConfigurationInitializer(
          configuration -> {
            var hibernate = (HibernateValidatorConfiguration) configuration;
            ConstraintMapping mapping = hibernate.createConstraintMapping();
            mapping.type(Outer.class).field("inner").valid();
            mapping.type(Inner.class).field("firstName").constraint(new NotBlankDef());
            hibernate.addMapping(mapping);
          });
      return validator;
    }
  }

  @Test
  void theyCountBesideTheAnnotations() {
    try (App app =
        App.start(List.of(Routes.class), "--spring.jackson.property-naming-strategy=SNAKE_CASE")) {
      assertThat(
              app.json("POST", "/outers", "{\"inner\": {\"first_name\": \"\"}, \"size\": 2}")
                  .summary())
          .isEqualTo("400 /size:too_big /inner/first_name:check");
      assertThat(app.json("POST", "/outers", "{\"inner\": {\"first_name\": \"a\"}}").status())
          .isEqualTo(200);
    }
  }
}
