/** The probing that JUnit tests and the command line share. Not API. */
@NullMarked
package dev.sluice.servicetests.internal;

import org.jspecify.annotations.NullMarked;
