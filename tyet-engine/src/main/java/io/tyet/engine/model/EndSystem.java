package io.tyet.engine.model;

import io.tyet.wire.MacAddress;
import io.tyet.wire.Nsap;
import java.time.Duration;

/** An OSI host that has been heard on an interface. */
public record EndSystem(
    Nsap address, String interfaceName, MacAddress mac, Duration holdRemaining) {}
