package dev.sluice.examples.orders;

import java.math.BigDecimal;

/** What the service has stored of an order, under a number of its own. */
record Receipt(long number, String id, String currency, BigDecimal total) {}
