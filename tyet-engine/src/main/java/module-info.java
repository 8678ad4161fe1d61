/** The IS-IS protocol, with no sockets, threads or clock of its own. */
module io.tyet.engine {
  requires transitive io.tyet.wire;
  requires org.agrona;

  exports io.tyet.engine;
  exports io.tyet.engine.bfd;
  exports io.tyet.engine.config;
  exports io.tyet.engine.model;
  exports io.tyet.engine.traffic;
}
