/** IS-IS PDUs, TLVs and checksums. */
@SuppressWarnings("module") // The engine is compiled later.
module io.tyet.wire {
  requires static transitive org.jspecify;

  exports io.tyet.wire;
  exports io.tyet.wire.codec to
      io.tyet.engine;
  exports io.tyet.wire.pdu;
  exports io.tyet.wire.tlv;
}
