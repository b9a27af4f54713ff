/** What checking an HTTP message takes, whichever framework carries it. Not API. */
@NullMarked
package dev.sluice.reactor.internal.http;

import org.jspecify.annotations.NullMarked;
