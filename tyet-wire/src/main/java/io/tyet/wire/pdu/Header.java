package io.tyet.wire.pdu;

/**
 * The two fields of the common header that senders fill in differently.
 *
 * @param idLength 0 or 6, which mean the same
 * @param maxAreaAddresses 0 means 3
 */
public record Header(int idLength, int maxAreaAddresses) {
  public static final Header DEFAULT = new Header(0, 0);

  /** Whether the sender allows three area addresses, as all routers must (RFC 3719 3.2). */
  public boolean allowsThreeAreas() {
    return maxAreaAddresses == 0 || maxAreaAddresses == 3;
  }
}
