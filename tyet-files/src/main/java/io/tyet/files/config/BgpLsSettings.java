package io.tyet.files.config;

import static io.tyet.files.form.Forms.ADDRESS;
import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.address;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.time;

import io.tyet.engine.config.BgpLsConfig;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.time.Duration;
import java.util.List;

/** The setting {@code bgp-ls}. */
final class BgpLsSettings {
  private static final IpAddress ANY_ADDRESS = IpAddress.parse("192.0.2.1");
  private static final BgpLsConfig.Peer USUAL_PEER =
      new BgpLsConfig.Peer(ANY_ADDRESS, BgpLsConfig.PORT, 1, false, null, null, true);

  static final Form<BgpLsConfig> BGP_LS = speaker();

  private BgpLsSettings() {}

  private static Form<BgpLsConfig> speaker() {
    var all =
        new Section<>(
            "bgpLs",
            new BgpLsConfig(
                1,
                ANY_ADDRESS,
                0,
                Duration.ofSeconds(90),
                List.of(),
                BgpLsConfig.PORT,
                List.of(USUAL_PEER)));
    var as =
        all.add("as", number(1, MOST_32_BITS), BgpLsConfig::as, "This router's AS number.")
            .required();
    var routerId =
        all.add("router-id", address(Family.IPV4), BgpLsConfig::routerId, "Its BGP identifier.")
            .required();
    var identifier =
        all.add(
            "identifier",
            number(0, Long.MAX_VALUE),
            BgpLsConfig::identifier,
            "The BGP-LS instance ID, which tells this IS-IS domain from others. Give all of the domain's exporters the same one.");
    var holdTime =
        all.add(
            "hold-time",
            time(3_000, 65_535_000),
            BgpLsConfig::holdTime,
            "The hold time to offer, in whole seconds. The lower of the two sides' offers is used.");
    var listen =
        all.add(
            "listen",
            ADDRESS.some(),
            BgpLsConfig::listen,
            "The local addresses on which peers may connect. Without any, Tyet only connects out.");
    var port = all.add("port", integer(1, 0xFFFF), BgpLsConfig::port, "The port to listen on.");
    var peers =
        all.add("peers", peer().list(), BgpLsConfig::peers, "The controllers or route reflectors.")
            .required();
    return all.form(given ->
        new BgpLsConfig(
            as.in(given),
            routerId.in(given),
            identifier.in(given),
            holdTime.in(given),
            listen.in(given),
            port.in(given),
            peers.in(given)));
  }

  private static Form<BgpLsConfig.Peer> peer() {
    var all = new Section<>("bgpLsPeer", USUAL_PEER);
    var address =
        all.add("address", ADDRESS, BgpLsConfig.Peer::address, "The peer's IPv4 or IPv6 address.")
            .required();
    var port =
        all.add("port", integer(1, 0xFFFF), BgpLsConfig.Peer::port, "The port to connect to.");
    var as =
        all.add(
                "as",
                number(1, MOST_32_BITS),
                BgpLsConfig.Peer::as,
                "The peer's AS number. The session is internal if this is our own.")
            .required();
    var passive =
        all.add(
            "passive",
            FLAG,
            BgpLsConfig.Peer::passive,
            "Never connects, and waits for the peer to do so.");
    all.add("source", ADDRESS, BgpLsConfig.Peer::source, "The local address to connect from.")
        .byDefault("the kernel's choice");
    all.add(
        "password",
        TEXT,
        peer -> peer.password() == null ? null : Secrets.HIDDEN,
        "A key of up to 80 octets for TCP MD5.");
    all.add(
        "password-file", TEXT.described("a path"), _ -> null, "A file that holds the password.");
    var srv6Sids =
        all.add(
            "srv6-sids",
            FLAG,
            BgpLsConfig.Peer::srv6Sids,
            "Set it to `false` for a peer that [refuses the routes of SRv6 SIDs](bgp-ls.md#what-is-exported).");
    return Secrets.guarded(
        all,
        given ->
            new BgpLsConfig.Peer(
                address.in(given),
                port.in(given),
                as.in(given),
                passive.in(given),
                given.find("source", ADDRESS),
                Secrets.read(given, "password"),
                srv6Sids.in(given)));
  }
}
