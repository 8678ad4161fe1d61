package io.tyet.engine.adjacency;

import io.tyet.engine.model.RestartPhase;
import io.tyet.wire.tlv.RestartSignal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a neighbour has said of its own start or restart (RFC 8706 3.2). */
public final class NeighborRestart {
  /** For so long, in ms, after a restart, the neighbour's other protocols may still be starting. */
  private static final long AFTERMATH = 3_000;

  private @Nullable RestartSignal last;
  private long endedAt = Long.MIN_VALUE;

  /** Whether its hellos have TLV 211. */
  public boolean isCapable() {
    return last != null;
  }

  public boolean isRestarting() {
    return has(RestartSignal.REQUEST);
  }

  public boolean isPlanned() {
    return has(RestartSignal.PLANNED);
  }

  public boolean isSuppressed() {
    return has(RestartSignal.SUPPRESS);
  }

  /**
   * Whether a failure of BFD may be nothing but the restart (RFC 6213 5). A router that is starting
   * has none.
   */
  public boolean explainsSilence(long now) {
    return isAway() || now < endedAt + AFTERMATH;
  }

  public RestartPhase phase() {
    return isSuppressed()
        ? RestartPhase.STARTING
        : isRestarting()
            ? RestartPhase.RESTARTING
            : isPlanned() ? RestartPhase.PLANNED : RestartPhase.RUNNING;
  }

  /**
   * Takes in a hello's signal, and gives the holding time that it sets, or null. Only the first
   * request counts, so that a router that keeps restarting cannot hold an adjacency for ever.
   */
  @Nullable Integer take(@Nullable RestartSignal signal, int holdingTime, boolean up, long now) {
    // A hello that acknowledges can have no other flag, and so ends nothing.
    if (up && isAway() && acknowledges(signal)) {
      return null;
    }
    boolean repeats =
        up
            && signal != null
            && ((signal.has(RestartSignal.REQUEST) && isRestarting())
                || (signal.has(RestartSignal.PLANNED) && isPlanned()));
    endedAt = isAway() ? now : endedAt;
    if (!isSuppressed() || !acknowledges(signal)) {
      last = signal;
    }
    if (repeats) {
      return null;
    }
    return up && signal != null && isPlanned()
        ? Objects.requireNonNullElse(signal.remainingTime(), holdingTime)
        : holdingTime;
  }

  /**
   * Whether a hello is one of a neighbour that does not know its adjacencies yet (RFC 8706 3.3.1).
   */
  boolean isReacquiring(@Nullable RestartSignal signal) {
    return signal != null
        && (signal.has(RestartSignal.REQUEST) || (isRestarting() && acknowledges(signal)));
  }

  private static boolean acknowledges(@Nullable RestartSignal signal) {
    return signal != null
        && (signal.has(RestartSignal.ACKNOWLEDGEMENT)
            || signal.has(RestartSignal.PLANNED_ACKNOWLEDGEMENT));
  }

  private boolean isAway() {
    return isPlanned() || (isRestarting() && !isSuppressed());
  }

  private boolean has(int flag) {
    return last != null && last.has(flag);
  }
}
