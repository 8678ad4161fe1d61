package io.tyet.engine.flooding;

import io.tyet.wire.LspId;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Tells when a neighbour's CSNPs have covered every possible LSP ID, in whatever order. */
final class CsnpCoverage {
  private static final int MOST_GAPS = 1_000;

  private final NavigableMap<LspId, LspId> ahead = new TreeMap<>();
  private LspId firstUncovered = LspId.FIRST;
  private boolean complete;

  void add(LspId start, LspId end) {
    if (!complete && (ahead.size() < MOST_GAPS || start.compareTo(firstUncovered) <= 0)) {
      ahead.merge(start, end, (a, b) -> a.compareTo(b) > 0 ? a : b);
    }
    while (!complete && !ahead.isEmpty() && ahead.firstKey().compareTo(firstUncovered) <= 0) {
      LspId last = ahead.pollFirstEntry().getValue();
      complete = last.equals(LspId.LAST);
      if (last.compareTo(firstUncovered) >= 0) {
        firstUncovered = new LspId(last.value() + 1);
      }
    }
  }

  boolean isComplete() {
    return complete;
  }
}
