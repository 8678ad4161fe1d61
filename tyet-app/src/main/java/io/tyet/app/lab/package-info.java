/** Topologies of real daemons in network namespaces. */
@NullMarked
package io.tyet.app.lab;

import org.jspecify.annotations.NullMarked;
