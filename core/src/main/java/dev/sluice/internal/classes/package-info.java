/** Derives schemas from classes and their constraints, and compares schemas with classes. */
@NullMarked
package dev.sluice.internal.classes;

import org.jspecify.annotations.NullMarked;
