/** The update process: keeps the database equal to the neighbours'. */
@NullMarked
package io.tyet.engine.flooding;

import org.jspecify.annotations.NullMarked;
