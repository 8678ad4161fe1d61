/** Serves the live map, metrics and a health check. */
@NullMarked
package io.tyet.app.web;

import org.jspecify.annotations.NullMarked;
