/** As a module, the examples can use only what Tyet exports. */
module io.tyet.examples {
  requires io.tyet.files;
  requires io.tyet.sim;
  requires io.tyet.linux;
}
