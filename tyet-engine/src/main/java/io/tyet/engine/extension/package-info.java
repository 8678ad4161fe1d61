/**
 * The seam between the core of the protocol and its extensions, each of which has a package below
 * this one.
 */
@NullMarked
package io.tyet.engine.extension;

import org.jspecify.annotations.NullMarked;
