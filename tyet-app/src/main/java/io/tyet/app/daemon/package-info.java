/** The long-running router process. */
@NullMarked
package io.tyet.app.daemon;

import org.jspecify.annotations.NullMarked;
