/** The OSI half of the dual router: CLNP, ES-IS and echo. */
@NullMarked
package io.tyet.engine.extension.osi;

import org.jspecify.annotations.NullMarked;
