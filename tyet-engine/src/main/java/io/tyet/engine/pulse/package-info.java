/** Floods pulses, and tells of the components that summaries lose. */
@NullMarked
package io.tyet.engine.pulse;

import org.jspecify.annotations.NullMarked;
