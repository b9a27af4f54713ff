/**
 * Cuts streams of bytes into records. Start at {@link dev.sluice.reactor.records.RecordDecoder}.
 */
@NullMarked
package dev.sluice.reactor.records;

import org.jspecify.annotations.NullMarked;
