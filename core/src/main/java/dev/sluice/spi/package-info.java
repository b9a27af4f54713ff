/** The door for new types and options. The built-in ones come through it too. */
@NullMarked
package dev.sluice.spi;

import org.jspecify.annotations.NullMarked;
