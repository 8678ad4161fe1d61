package io.tyet.engine.rib;

import io.tyet.wire.IpPrefix;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/**
 * A list of prefixes that takes in a bundle's without visiting them, since most who move them only
 * count them.
 */
final class PrefixRuns extends AbstractList<IpPrefix> {
  private final List<IpPrefix> single = new ArrayList<>();
  private final List<IpPrefix[]> runs = new ArrayList<>();
  private int inRuns;

  void append(IpPrefix prefix) {
    single.add(prefix);
  }

  void append(Bundle bundle) {
    runs.add(bundle.prefixes);
    inRuns += bundle.size;
  }

  @Override
  public synchronized int size() {
    return single.size() + inRuns;
  }

  @Override
  public IpPrefix get(int index) {
    return joined().get(index);
  }

  @Override
  public Iterator<IpPrefix> iterator() {
    return Collections.unmodifiableList(joined()).iterator();
  }

  /** A move may be read on another thread than the engine's, or on several. */
  private synchronized List<IpPrefix> joined() {
    runs.forEach(run -> Collections.addAll(single, run));
    runs.clear();
    inRuns = 0;
    return single;
  }
}
