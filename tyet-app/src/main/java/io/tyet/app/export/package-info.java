/** Turns link-state databases into a topology file. */
@NullMarked
package io.tyet.app.export;

import org.jspecify.annotations.NullMarked;
