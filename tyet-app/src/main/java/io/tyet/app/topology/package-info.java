/** Topology files, and the steps that the lab and the simulator carry out for them. */
@NullMarked
package io.tyet.app.topology;

import org.jspecify.annotations.NullMarked;
