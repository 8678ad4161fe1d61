/** PDUs and the Ethernet frames that carry them. */
@NullMarked
package io.tyet.wire.pdu;

import org.jspecify.annotations.NullMarked;
