package io.tyet.app.show;

import io.tyet.app.bgp.PeerStatus;
import java.util.List;

/** {@code show bgp-ls}. */
final class BgpLsView {
  private BgpLsView() {}

  static Report of(List<PeerStatus> peers) {
    Table<PeerStatus> table =
        new Table<>(peers)
            .text("PEER", PeerStatus::peer)
            .field("address", each -> each.peer().address())
            .field("port", each -> each.peer().port())
            .field("passive", each -> each.peer().passive())
            .column("AS", "as", each -> each.peer().as())
            .column("STATE", "state", PeerStatus::state)
            .text(
                "UPTIME",
                each ->
                    each.state() == PeerStatus.State.ESTABLISHED
                        ? Table.words(each.uptime())
                        : null)
            .field("uptime", PeerStatus::uptime)
            .column("ROUTES", "routes", PeerStatus::routes)
            .column("NODES DUE", "nodes-due", PeerStatus::nodesDue)
            .column("UPDATES", "updates-sent", PeerStatus::updatesSent)
            .column("SESSIONS", "sessions", PeerStatus::sessions)
            .column("LAST ERROR", "last-error", PeerStatus::lastError);
    return peers.isEmpty()
        ? new Report().text(() -> "BGP-LS is not running.\n").field("peers", table::json)
        : new Report().table("peers", table);
  }
}
