/** What the files hold, beside the engine's own types. */
@NullMarked
package io.tyet.files.model;

import org.jspecify.annotations.NullMarked;
