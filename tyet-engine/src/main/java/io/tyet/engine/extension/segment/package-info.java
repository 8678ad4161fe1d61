/** Segment routing: labels, SRv6, TI-LFA and flexible algorithms. */
@NullMarked
package io.tyet.engine.extension.segment;

import org.jspecify.annotations.NullMarked;
