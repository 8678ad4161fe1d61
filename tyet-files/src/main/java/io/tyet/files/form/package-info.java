/** Declares settings once, for reading, writing, the JSON Schema and the manual. */
@NullMarked
package io.tyet.files.form;

import org.jspecify.annotations.NullMarked;
