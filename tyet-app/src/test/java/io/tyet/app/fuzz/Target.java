package io.tyet.app.fuzz;

import java.util.List;

/** One parser under test. It fails by throwing anything but its documented refusal. */
interface Target {
  void take(byte[] input) throws Exception;

  /** Sound inputs to start from. */
  List<byte[]> seeds() throws Exception;
}
