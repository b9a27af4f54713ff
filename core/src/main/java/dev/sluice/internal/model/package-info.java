/** Schemas, arguments and references as data, and how they are written. */
@NullMarked
package dev.sluice.internal.model;

import org.jspecify.annotations.NullMarked;
