/** The link-state database, and what its LSPs say. */
@NullMarked
package io.tyet.engine.lsdb;

import org.jspecify.annotations.NullMarked;
