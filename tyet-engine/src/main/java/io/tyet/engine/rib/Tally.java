package io.tyet.engine.rib;

import io.tyet.engine.model.NextHops;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a topology's calculations have done since this was last cleared. */
public final class Tally {
  private static final int MOST_NAMED = 3;

  public final List<IpPrefix> prefixes = new ArrayList<>();
  public int spfLevelBits;
  public int added;
  public int changed;
  public int removed;

  public void clear() {
    prefixes.clear();
    spfLevelBits = 0;
    added = 0;
    changed = 0;
    removed = 0;
  }

  void noteChange(IpPrefix prefix) {
    changed++;
    name(prefix);
  }

  void noteChanges(Bundle bundle) {
    changed += bundle.size;
    for (int i = 0; prefixes.size() < MOST_NAMED && i < bundle.size; i++) {
      prefixes.add(bundle.prefixes[i]);
    }
  }

  private void name(IpPrefix prefix) {
    if (prefixes.size() < MOST_NAMED) {
      prefixes.add(prefix);
    }
  }

  void note(IpPrefix prefix, @Nullable NextHops before, @Nullable NextHops after) {
    if (Objects.equals(before, after)) {
      return;
    }
    if (before == null) {
      added++;
    } else if (after == null) {
      removed++;
    } else {
      changed++;
    }
    name(prefix);
  }
}
