/** Lets every validator read the messages of Protobuf. */
@NullMarked
package dev.sluice.protobuf;

import org.jspecify.annotations.NullMarked;
