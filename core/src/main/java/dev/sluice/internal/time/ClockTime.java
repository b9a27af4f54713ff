package dev.sluice.internal.time;

import java.time.ZonedDateTime;

/**
 * An instant as clocks show it.
 *
 * @param written in the zone that the input names, or else in that of the schema
 * @param shown in the zone that the schema or the settings name, or else as written
 */
public record ClockTime(ZonedDateTime written, ZonedDateTime shown) {}
