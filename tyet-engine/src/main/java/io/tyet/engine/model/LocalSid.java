package io.tyet.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * What this router does with a packet for one of its own SIDs (RFC 8986 4).
 *
 * @param link an interface that is up, which Linux needs for any route
 * @param via the neighbour of an End.X SID
 */
public record LocalSid(Behavior behavior, int link, @Nullable NextHop via) {
  /** The bits of a compressed SID, which are the last of its route's prefix. */
  public static final int COMPRESSED_BITS = 16;

  /** Releases add more. */
  public enum Behavior {
    /** Goes on to the next segment. In the table of labels, this pops and looks again. */
    END,
    END_NEXT_CSID,
    END_X,
    END_DT4,
    END_DT6
  }
}
