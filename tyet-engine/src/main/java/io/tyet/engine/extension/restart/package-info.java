/** This router's own start and graceful restart. */
@NullMarked
package io.tyet.engine.extension.restart;

import org.jspecify.annotations.NullMarked;
