/** The Unix socket through which commands reach the daemon. */
@NullMarked
package io.tyet.app.control;

import org.jspecify.annotations.NullMarked;
