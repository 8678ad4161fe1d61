/** The graph of routers and links, and shortest paths through it. */
@NullMarked
package io.tyet.engine.spf;

import org.jspecify.annotations.NullMarked;
