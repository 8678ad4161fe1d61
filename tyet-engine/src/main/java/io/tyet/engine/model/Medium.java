package io.tyet.engine.model;

/** What kind of link an interface is, as far as IS-IS is concerned. Releases add more. */
public enum Medium {
  /** Ethernet if the link has a MAC address, and otherwise of no use to IS-IS. */
  USUAL,
  /**
   * A tunnel that carries PDUs to one far end with no Ethernet header, as GRE does. It is always
   * point-to-point. The addresses of the frames that the engine sends on it mean nothing, and the
   * frames that it is given should have {@link io.tyet.wire.MacAddress#ALL_IS} for their
   * destination.
   */
  TUNNEL,
  /** A tunnel that carries nothing but IP, as WireGuard and tun devices do. */
  IP_ONLY,
  /** A GRE tunnel with no fixed far end. */
  MULTIPOINT_TUNNEL,
  /** A port of a bridge, a bond or a switch, which takes the frames that arrive on it. */
  PORT
}
