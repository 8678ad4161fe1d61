/** The choice of a system ID without configuration (RFC 8196). */
@NullMarked
package io.tyet.engine.autoconf;

import org.jspecify.annotations.NullMarked;
