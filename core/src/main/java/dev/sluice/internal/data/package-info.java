/** Plain values (maps, lists and scalars) and their JSON form. */
@NullMarked
package dev.sluice.internal.data;

import org.jspecify.annotations.NullMarked;
