/** Handlebars, confined to the data that it is given. Not API. */
@NullMarked
package dev.sluice.internal.template;

import org.jspecify.annotations.NullMarked;
