package dev.sluice.spring;

import dev.sluice.SchemaException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Stops a servlet application that has {@link Sluiced} parameters. Spring MVC would bind them
 * unchecked, and Boot chooses it whenever it is on the class path.
 */
final class ServletGuard implements SmartInitializingSingleton {
  private static final String CAUSE =
      "@Sluiced needs WebFlux, but this application runs on Spring MVC; remove that from the class path, or set spring.main.web-application-type=reactive";

  private final ListableBeanFactory beans;

  ServletGuard(ListableBeanFactory beans) {
    this.beans = beans;
  }

  @Override
  public void afterSingletonsInstantiated() {
    List<SchemaException.Mistake> mistakes =
        Stream.of(beans.getBeanNamesForAnnotation(Controller.class))
            .map(beans::getType)
            .filter(Objects::nonNull)
            .map(ClassUtils::getUserClass)
            .flatMap(
                type ->
                    Stream.of(
                        ReflectionUtils.getUniqueDeclaredMethods(
                            type, ReflectionUtils.USER_DECLARED_METHODS)))
            .flatMap(method -> Stream.of(new AnnotatedMethod(method).getMethodParameters()))
            .filter(parameter -> parameter.hasParameterAnnotation(Sluiced.class))
            .map(
                parameter ->
                    new SchemaException.Mistake(
                        null, 0, "", SluicedParameter.place(parameter) + ": " + CAUSE))
            .toList();
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
  }
}
