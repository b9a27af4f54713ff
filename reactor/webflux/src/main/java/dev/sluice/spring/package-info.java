/** Sluice for Spring Boot and WebFlux. Start at {@code Sluiced}. */
@NullMarked
package dev.sluice.spring;

import org.jspecify.annotations.NullMarked;
