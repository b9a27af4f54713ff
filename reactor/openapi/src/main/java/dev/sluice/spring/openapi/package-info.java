/**
 * Checks each request against the OpenAPI file in {@code sluice.openapi.file}. It has no API beyond
 * its properties.
 */
@NullMarked
package dev.sluice.spring.openapi;

import org.jspecify.annotations.NullMarked;
