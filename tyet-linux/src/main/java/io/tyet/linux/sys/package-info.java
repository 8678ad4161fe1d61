/** The system calls, through the foreign function interface. */
@NullMarked
package io.tyet.linux.sys;

import org.jspecify.annotations.NullMarked;
