/** Topology files, and the steps that the lab and the simulator carry out for them. */
@NullMarked
package io.tyet.files.topology;

import org.jspecify.annotations.NullMarked;
