/** A network of routers on a virtual clock. The same seed and calls always give the same run. */
@NullMarked
package io.tyet.sim;

import org.jspecify.annotations.NullMarked;
