/** Floods pulses, and tells of the components that summaries lose. */
@NullMarked
package io.tyet.engine.extension.pulse;

import org.jspecify.annotations.NullMarked;
