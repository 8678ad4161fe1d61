/** Turns the IS-IS part of an FRR configuration into Tyet's. */
@NullMarked
package io.tyet.app.frr;

import org.jspecify.annotations.NullMarked;
