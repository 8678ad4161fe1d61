/** Bounded big-endian reading and writing, shared by the PDU and TLV codecs. */
@NullMarked
package io.tyet.wire.codec;

import org.jspecify.annotations.NullMarked;
