/** BGP's messages (RFC 4271, 4760), and what IS-IS's TLVs become in BGP-LS (RFC 9552). */
package io.tyet.wire.bgp;
