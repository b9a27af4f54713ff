/** Lookups backed by a database table. Start at {@link dev.sluice.r2dbc.TableLookup}. */
@NullMarked
package dev.sluice.r2dbc;

import org.jspecify.annotations.NullMarked;
