/** Advertises traffic engineering, passes it between levels, and reads it from LSPs. */
@NullMarked
package io.tyet.engine.extension.traffic;

import org.jspecify.annotations.NullMarked;
