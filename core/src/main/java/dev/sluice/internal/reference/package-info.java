/** References: their syntax, their steps and how they are resolved. */
@NullMarked
package dev.sluice.internal.reference;

import org.jspecify.annotations.NullMarked;
