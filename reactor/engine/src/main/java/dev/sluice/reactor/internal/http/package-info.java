/** Validation of HTTP messages, independent of the web framework. Not API. */
@NullMarked
package dev.sluice.reactor.internal.http;

import org.jspecify.annotations.NullMarked;
