package io.tyet.app.bgp;

import io.tyet.engine.config.BgpLsConfig;
import io.tyet.engine.model.Problem;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A BGP-LS peer at one moment.
 *
 * @param uptime how long the session has been established, or zero
 * @param routes how many the peer has been sent and should hold
 * @param nodesDue how many nodes have changes that are still to be sent
 * @param shortened how many of its routes lack a TLV that no message could hold
 * @param lastError why the last connection ended or failed
 */
public record PeerStatus(
    BgpLsConfig.Peer peer,
    State state,
    Duration uptime,
    long routes,
    int nodesDue,
    long shortened,
    long updatesSent,
    long sessions,
    @Nullable String lastError) {
  /** The states of RFC 4271 8.2.2. */
  public enum State {
    IDLE,
    ACTIVE,
    CONNECT,
    OPEN_SENT,
    OPEN_CONFIRM,
    ESTABLISHED
  }

  public Stream<Problem> problems() {
    String message =
        state != State.ESTABLISHED
            ? (lastError == null ? null : "is down: " + lastError)
            : shortened == 0
                ? null
                : "has "
                    + shortened
                    + " routes that lack an attribute, because a BGP message holds only 4096 octets";
    return Stream.ofNullable(message)
        .map(
            text -> new Problem(Problem.Kind.BGP_LS, null, "the BGP-LS peer " + peer + " " + text));
  }
}
