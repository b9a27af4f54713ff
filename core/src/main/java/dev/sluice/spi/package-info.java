/** The extension API for custom types and options. The built-in types use it too. */
@NullMarked
package dev.sluice.spi;

import org.jspecify.annotations.NullMarked;
