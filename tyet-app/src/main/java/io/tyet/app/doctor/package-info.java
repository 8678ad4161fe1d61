/** Finds what is wrong in a network, from its LSPs and hellos. */
@NullMarked
package io.tyet.app.doctor;

import org.jspecify.annotations.NullMarked;
