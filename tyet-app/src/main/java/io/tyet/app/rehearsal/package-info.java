/** A made-up network and an engine in it, for the ahead-of-time cache and the benchmarks. */
@NullMarked
package io.tyet.app.rehearsal;

import org.jspecify.annotations.NullMarked;
