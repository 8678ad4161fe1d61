/** The choice of a route for each prefix, and of what to advertise at each level. */
@NullMarked
package io.tyet.engine.rib;

import org.jspecify.annotations.NullMarked;
