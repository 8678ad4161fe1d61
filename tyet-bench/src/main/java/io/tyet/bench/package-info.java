/** Benchmarks: a race against FRR, growth with the size of the network, and JMH. */
@NullMarked
package io.tyet.bench;

import org.jspecify.annotations.NullMarked;
