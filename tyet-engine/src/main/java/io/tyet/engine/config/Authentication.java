package io.tyet.engine.config;

/** How some PDUs are signed. With {@code sendOnly}, those received are not checked. */
public record Authentication(KeyChain chain, boolean sendOnly) {}
