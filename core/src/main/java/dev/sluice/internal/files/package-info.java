/** The front end for schema files in JSON and YAML. */
@NullMarked
package dev.sluice.internal.files;

import org.jspecify.annotations.NullMarked;
