/** What every station shares: time, randomness, counters and the way out. */
@NullMarked
package io.tyet.engine.runtime;

import org.jspecify.annotations.NullMarked;
