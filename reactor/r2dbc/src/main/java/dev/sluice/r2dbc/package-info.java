/** Lookups that a table answers. Start at {@link dev.sluice.r2dbc.TableLookup}. */
@NullMarked
package dev.sluice.r2dbc;

import org.jspecify.annotations.NullMarked;
