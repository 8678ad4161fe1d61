/** Route netlink: its sockets, messages and constants. */
@NullMarked
package io.tyet.linux.netlink;

import org.jspecify.annotations.NullMarked;
