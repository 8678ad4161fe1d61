/**
 * Bidirectional Forwarding Detection over one hop, as a state machine that can have a thread of its
 * own.
 */
@NullMarked
package io.tyet.engine.bfd;

import org.jspecify.annotations.NullMarked;
