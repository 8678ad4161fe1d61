/** Answers the operator's requests, for a router that is real or simulated. */
@NullMarked
package io.tyet.app.answer;

import org.jspecify.annotations.NullMarked;
