package io.tyet.engine.model;

import java.time.Instant;

/** An event, and when it happened. */
public record PastEvent(Instant time, Event event) {}
