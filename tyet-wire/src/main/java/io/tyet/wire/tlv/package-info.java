/** The variable-length fields of a PDU. */
@NullMarked
package io.tyet.wire.tlv;

import org.jspecify.annotations.NullMarked;
