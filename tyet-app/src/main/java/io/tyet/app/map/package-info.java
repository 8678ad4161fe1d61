/** What the live map shows of a network, and what it can do to a simulated one. */
package io.tyet.app.map;
