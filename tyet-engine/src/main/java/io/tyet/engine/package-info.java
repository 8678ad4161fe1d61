/** The engine's inputs and outputs, and the wiring of its stations. */
@NullMarked
package io.tyet.engine;

import org.jspecify.annotations.NullMarked;
