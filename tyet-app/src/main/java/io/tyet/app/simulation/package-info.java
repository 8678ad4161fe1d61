/** Runs topology files on the virtual clock. */
@NullMarked
package io.tyet.app.simulation;

import org.jspecify.annotations.NullMarked;
