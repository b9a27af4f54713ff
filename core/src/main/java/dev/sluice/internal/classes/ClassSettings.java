package dev.sluice.internal.classes;

import dev.sluice.internal.data.Mapping;
import java.util.List;

/**
 * What a schema is derived with.
 *
 * @param groups the groups of constraints that apply; none for the default one
 * @param fromText whether the values are the texts of a query or form
 */
public record ClassSettings(Mapping mapping, List<Class<?>> groups, boolean fromText) {}
