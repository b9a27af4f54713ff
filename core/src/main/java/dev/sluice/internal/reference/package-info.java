/** Resolves references at each validation. */
@NullMarked
package dev.sluice.internal.reference;

import org.jspecify.annotations.NullMarked;
