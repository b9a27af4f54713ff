/** The file form of schemas: loading and writing. */
@NullMarked
package dev.sluice.internal.model;

import org.jspecify.annotations.NullMarked;
