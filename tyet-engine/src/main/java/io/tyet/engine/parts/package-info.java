/**
 * Splits a link that outgrows one TLV, and joins its parts again (RFC 9885, and the Big TLV draft).
 */
@NullMarked
package io.tyet.engine.parts;

import org.jspecify.annotations.NullMarked;
