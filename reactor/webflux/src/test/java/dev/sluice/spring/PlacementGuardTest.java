package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.spring.Members.Member;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.service.annotation.PostExchange;
import reactor.core.publisher.Mono;

class PlacementGuardTest {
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

  interface Messages {
    void inherited(@Sluiced("member") Member member);
  }

  @Controller
  static class Sockets implements Messages {
    @MessageMapping("join")
    void join(@Sluiced("member") Member member) {}

    @PostMapping("/both")
    @MessageMapping("both")
    void both(@Sluiced("member") Member member) {}

    @Override
    @MessageMapping("inherited")
    public void inherited(Member member) {}
  }

  static class Others {
    @EventListener
    void joined(@Sluiced("member") Member member) {}

    Mono<ServerResponse> handle(@Sluiced("member") ServerRequest request) {
      return ServerResponse.ok().build();
    }
  }

  abstract static class Base<T> {
    @PostMapping("/inherited")
    public void inherited(@Sluiced("member") T member) {}

    public void overridden(@Sluiced("member") T member) {}
  }

  @RestController
  static class Derived extends Base<Member> {
    @Override
    @PostMapping("/overridden")
    public void overridden(Member member) {}
  }

  @RestController
  interface Exchanges {
    @PostExchange("/exchange")
    void join(@Sluiced("member") Member member);
  }

  static class Proxies {
    @Bean
    static BeanNameAutoProxyCreator proxies() {
      var creator = new BeanNameAutoProxyCreator();
      creator.setBeanNames("bySubclass", "byInterface");
      creator.setInterceptorNames("passOn");
      return creator;
    }

    @Bean
    static MethodInterceptor passOn() {
      return call -> call.proceed();
    }

    @Bean
    Derived bySubclass() {
      return new Derived();
    }

    @Bean
    Exchanges byInterface() {
      return member -> {};
    }

    @Bean
    Api client() {
      return (Api)
          Proxy.newProxyInstance(
              Api.class.getClassLoader(),
              new Class<?>[] {Api.class},
              (proxy, method, arguments) -> method.invoke(this, arguments));
    }
  }

  @RestController
  static class Searches {
    @ModelAttribute("search")
    Members.Search search(@Sluiced(value = "search", from = Sluiced.From.QUERY) Members.Search it) {
      return it;
    }

    @GetMapping("/search")
    void find() {}
  }

  @ControllerAdvice
  static class Advice {
    @ExceptionHandler(ArithmeticException.class)
    void failed(@Sluiced(value = "search", from = Sluiced.From.QUERY) Members.Search search) {}
  }

  static class Registered {
    @Autowired
    void register(RequestMappingHandlerMapping mapping) throws NoSuchMethodException {
      mapping.registerMapping(
          RequestMappingInfo.paths("/registered").build(),
          this,
          Registered.class.getDeclaredMethod("join", Member.class));
    }

    @ResponseBody
    void join(@Sluiced("member") Member member) {}
  }

  private final WebApplicationContextRunner servlet =
      new WebApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(SluiceAutoConfiguration.class))
          .withPropertyValues("sluice.schema-locations=classpath:schemas/v2")
          .withBean("even", dev.sluice.spi.Type.class, () -> new App.Beans().even());

  @Test
  void stopsAServletApplication() {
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

  @Test
  void stopsAtEveryMethodThatWebFluxDoesNotCallEvenIfLazy() {
    String only = ", parameter 1: @Sluiced is checked only in the handlers of a WebFlux controller";

    assertThatThrownBy(
            () ->
                App.start(
                        List.of(Sockets.class, Others.class),
                        "--spring.main.lazy-initialization=true")
                    .close())
        .hasMessageContainingAll(
            "5 mistakes",
            "Sockets.join" + only + ", and not for @MessageMapping",
            "Sockets.both" + only + ", and not for @MessageMapping",
            "Sockets.inherited" + only + ", and not for @MessageMapping",
            "Others.joined" + only + ", and not for @EventListener",
            "Others.handle" + only + ", and this method has no request mapping");
  }

  @Test
  void startsWhereWebFluxChecks() {
    try (App app =
        App.start(
            List.of(
                Annotated.class, Proxies.class, Searches.class, Advice.class, Registered.class))) {
      assertThat(List.of("/members", "/inherited", "/overridden", "/exchange", "/registered"))
          .allSatisfy(
              path ->
                  assertThat(app.post(path, App.JSON, "{\"name\":\"Al\"}").summary())
                      .isEqualTo("400 /email:required"));
      assertThat(app.get("/search?page=0").summary()).isEqualTo("400 /page:too_small");
    }
  }

  @Test
  void startsWithoutAWebServer() {
    App.start(
            List.of(Annotated.class, Proxies.class, Searches.class, Advice.class),
            "--spring.main.web-application-type=none")
        .close();
  }
}
