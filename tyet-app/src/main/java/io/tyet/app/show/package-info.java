/** The router's state as tables and as JSON. */
@NullMarked
package io.tyet.app.show;

import org.jspecify.annotations.NullMarked;
