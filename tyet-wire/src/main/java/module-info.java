/** IS-IS PDUs, TLVs and checksums. */
module io.tyet.wire {
  requires static transitive org.jspecify;

  exports io.tyet.wire;
  exports io.tyet.wire.pdu;
  exports io.tyet.wire.tlv;
}
