/** This router's own LSPs. */
@NullMarked
package io.tyet.engine.origination;

import org.jspecify.annotations.NullMarked;
