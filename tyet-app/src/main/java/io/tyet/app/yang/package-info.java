/** State as RFC 7951 JSON, for the models of RFC 9130. */
@NullMarked
package io.tyet.app.yang;

import org.jspecify.annotations.NullMarked;
