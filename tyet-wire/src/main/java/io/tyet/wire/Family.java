package io.tyet.wire;

/** An IP address family. */
public enum Family {
  IPV4(32, 0xCC),
  IPV6(128, 0x8E);

  private final int bits;
  private final int nlpid;

  Family(int bits, int nlpid) {
    this.bits = bits;
    this.nlpid = nlpid;
  }

  public int bits() {
    return bits;
  }

  /** The family's code in the Protocols Supported TLV. */
  public int nlpid() {
    return nlpid;
  }

  @Override
  public String toString() {
    return this == IPV4 ? "IPv4" : "IPv6";
  }
}
