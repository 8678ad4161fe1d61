/** A BGP speaker that exports a router's link-state databases, on a thread of its own. */
package io.tyet.app.bgp;
