/** The values that go into the engine and come out of it. */
@NullMarked
package io.tyet.engine.model;

import org.jspecify.annotations.NullMarked;
