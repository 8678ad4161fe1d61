/** The kernel's routes and nexthop objects, kept equal to the engine's. */
@NullMarked
package io.tyet.linux.fib;

import org.jspecify.annotations.NullMarked;
