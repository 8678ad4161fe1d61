/** Wires the stations together: instances, their routing processes, and the way in for a PDU. */
@NullMarked
package io.tyet.engine.process;

import org.jspecify.annotations.NullMarked;
