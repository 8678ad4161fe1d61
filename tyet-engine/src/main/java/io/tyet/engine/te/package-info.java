/** Reads traffic engineering from LSPs, and passes it between levels. */
@NullMarked
package io.tyet.engine.te;

import org.jspecify.annotations.NullMarked;
