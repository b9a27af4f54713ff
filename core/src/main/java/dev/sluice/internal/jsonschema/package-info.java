/**
 * The front end for JSON Schema and OpenAPI. It finds the documents and the targets of references,
 * and turns each keyword into options by a table.
 */
@NullMarked
package dev.sluice.internal.jsonschema;

import org.jspecify.annotations.NullMarked;
