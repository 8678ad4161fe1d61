/** The engine on Linux: packet sockets, netlink and the run loop. */
module io.tyet.linux {
  requires transitive io.tyet.engine;
  requires org.agrona;

  exports io.tyet.linux;
}
