/** The traffic engineering database, and constrained paths over it. */
@NullMarked
package io.tyet.engine.traffic;

import org.jspecify.annotations.NullMarked;
