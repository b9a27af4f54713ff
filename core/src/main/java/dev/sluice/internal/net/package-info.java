/** The syntax of hosts, addresses and URLs. Nothing here touches the network. */
@NullMarked
package dev.sluice.internal.net;

import org.jspecify.annotations.NullMarked;
