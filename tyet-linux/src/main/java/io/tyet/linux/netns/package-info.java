/** Throw-away network namespaces, for labs and tests. */
@NullMarked
package io.tyet.linux.netns;

import org.jspecify.annotations.NullMarked;
