package dev.sluice.internal.time;

/** Which of the first two numbers of a date such as {@code 03/04/2013} is the day. */
public enum DateOrder {
  DMY,
  MDY
}
