/** Regular expressions with JavaScript's meaning and a bound on their work. */
@NullMarked
package dev.sluice.internal.regex;

import org.jspecify.annotations.NullMarked;
