/** Authentication, and protection against replay. */
@NullMarked
package io.tyet.engine.security;

import org.jspecify.annotations.NullMarked;
