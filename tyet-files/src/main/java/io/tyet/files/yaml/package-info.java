/** Reads YAML files strictly, with errors that give file, line, setting and cause. */
@NullMarked
package io.tyet.files.yaml;

import org.jspecify.annotations.NullMarked;
