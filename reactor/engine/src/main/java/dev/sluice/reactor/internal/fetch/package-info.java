/** The HTTP client that references and service tests share. */
@NullMarked
package dev.sluice.reactor.internal.fetch;

import org.jspecify.annotations.NullMarked;
