package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

class ServletGuardTest {
  interface Api {
    @PostMapping("/members")
    void join(@Sluiced("member") Map<String, Object> member);
  }

  @RestController
  static class Annotated implements Api {
    @Override
    public void join(Map<String, Object> member) {}
  }

  @RestController
  static class Plain {
    @PostMapping("/members")
    void join(@RequestBody Map<String, Object> member) {}
  }

  private final WebApplicationContextRunner servlet =
      new WebApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(SluiceAutoConfiguration.class))
          .withPropertyValues("sluice.schema-locations=classpath:schemas/v2")
          .withBean("even", dev.sluice.spi.Type.class, () -> new App.Beans().even());

  @Test
  void stopsWhereAParameterWouldGoUnchecked() {
    servlet
        .withBean(Annotated.class)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasMessageContaining("Annotated.join, parameter 1: @Sluiced needs WebFlux"));
  }

  @Test
  void leavesTheValidatorsToOtherServletApplications() {
    servlet
        .withBean(Plain.class)
        .run(context -> assertThat(context).hasSingleBean(Validators.class));
  }
}
