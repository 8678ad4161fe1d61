/** Many engines on a virtual clock. */
module io.tyet.sim {
  requires transitive io.tyet.engine;
  requires org.agrona;

  exports io.tyet.sim;
}
