/** The protocol's identifiers and addresses. */
@NullMarked
package io.tyet.wire;

import org.jspecify.annotations.NullMarked;
