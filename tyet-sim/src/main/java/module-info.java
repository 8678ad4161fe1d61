/** Many engines on a virtual clock. */
module io.tyet.sim {
  requires transitive io.tyet.engine;

  exports io.tyet.sim;
}
