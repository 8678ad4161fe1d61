/** Carries out the steps of a topology file, in a lab or a simulation. */
@NullMarked
package io.tyet.app.script;

import org.jspecify.annotations.NullMarked;
