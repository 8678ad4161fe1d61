package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;

/** The route chosen for a prefix. */
public record Route(IpPrefix prefix, RouteType type, long metric, NextHops nextHops) {}
