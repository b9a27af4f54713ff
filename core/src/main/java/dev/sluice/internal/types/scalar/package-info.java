/** The types of single values: texts, numbers, dates and addresses. */
@NullMarked
package dev.sluice.internal.types.scalar;

import org.jspecify.annotations.NullMarked;
