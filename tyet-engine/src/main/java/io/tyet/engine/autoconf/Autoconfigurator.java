package io.tyet.engine.autoconf;

import io.tyet.engine.config.Autoconf;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Identity;
import io.tyet.engine.model.Link;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Net;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.RouterFingerprint;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An autoconfigured router's identity and start-up mode (RFC 8196 3.4). */
public final class Autoconfigurator {
  private static final long DD_TIME = 60_000;
  private static final int DD_MAX = 3;
  private static final long SYNC_POLL = 250;
  private static final int LONGEST_NAME = 255 - "-0000.0000.0000".length();

  private final Context context;
  private final BooleanSupplier synchronised;
  private final Timers.Timer changed;
  private final Timers.Timer startup;
  private Autoconf settings;
  private Identity identity;
  private boolean provisional;
  private long startedAt;
  private final Set<LspEntry> twinsLsps = new HashSet<>();
  private long twinsLspsExpireAt;
  private boolean drawnAtRandom;

  /** {@code onChange} runs when the identity or mode has changed, and never during a receipt. */
  public Autoconfigurator(
      Context context,
      Autoconf settings,
      @Nullable Identity kept,
      BooleanSupplier synchronised,
      Runnable onChange) {
    this.context = context;
    this.settings = settings;
    this.synchronised = synchronised;
    this.changed = context.timers().create(onChange);
    this.startup = context.timers().create(this::tryToEndStartup);
    this.provisional = kept == null;
    this.identity = kept != null ? kept : new Identity(randomSystem(), randomFingerprint());
    enterStartup();
  }

  public void configure(Autoconf newSettings) {
    settings = newSettings;
    if (startup.isArmed()) {
      startup.at(startedAt + settings.startupTime().toMillis());
    }
  }

  /** A router with no identity yet takes a MAC address for its system ID (3.4.5). */
  public void follow(RouterConfig config, Collection<Link> links) {
    Optional<MacAddress> mac =
        links.stream()
            .filter(link -> !link.loopback() && config.settingsFor(link.name()).isPresent())
            .map(Link::mac)
            .filter(Objects::nonNull)
            .findFirst();
    if (provisional && mac.isPresent()) {
      provisional = false;
      take(
          new Identity(new SystemId(mac.get().value()), identity.fingerprint()),
          "it is a MAC address of this router");
    }
  }

  public Identity identity() {
    return identity;
  }

  public boolean isStarting() {
    return startup.isArmed();
  }

  public RouterFingerprint tlv() {
    return new RouterFingerprint(isStarting(), true, identity.fingerprint());
  }

  /** The settings with the chosen system ID, which also makes the hostname unique (3.5.3). */
  public RouterConfig complete(RouterConfig config) {
    String name = config.hostname();
    return config.toBuilder()
        .nets(List.of(new Net(Autoconf.AREA, identity.system())))
        .hostname(
            name == null
                ? null
                : name.substring(0, Math.min(name.length(), LONGEST_NAME))
                    + "-"
                    + identity.system())
        .build();
  }

  /** Resolves a hello from another router that has our system ID (3.4.4). */
  public void duplicateHello(SystemId system, RouterFingerprint theirs) {
    if (system.equals(identity.system()) && (yieldsTo(theirs) || theirs.equals(tlv()))) {
      boolean twin = theirs.fingerprint().equals(identity.fingerprint());
      restart(twin, "a neighbour had the old one");
      drawnAtRandom |= twin;
    }
  }

  /** No clone can have a fingerprint that was drawn in this run, so hearing it is an echo. */
  public boolean isEcho(RouterFingerprint theirs) {
    return drawnAtRandom && theirs.fingerprint().equals(identity.fingerprint());
  }

  /**
   * Looks at a fragment 0 that has our system ID (3.4.4, 3.4.6).
   *
   * @param newer whether it would displace the one that we hold
   */
  public void duplicateLsp(Lsp lsp, boolean newer) {
    RouterFingerprint theirs = RouterFingerprint.in(lsp.tlvs()).orElse(null);
    if (theirs == null || lsp.isPurge() || !lsp.id().system().equals(identity.system())) {
      return;
    }
    if (!theirs.fingerprint().equals(identity.fingerprint())) {
      if (yieldsTo(theirs)) {
        restart(false, "another router had the old one");
      }
    } else if (newer) {
      if (context.now() >= twinsLspsExpireAt) {
        twinsLsps.clear();
        twinsLspsExpireAt = context.now() + DD_TIME;
      }
      // After a restart several neighbours may return the same old LSP, which counts once.
      twinsLsps.add(new LspEntry(0, lsp.id(), lsp.sequence(), lsp.checksum()));
      if (twinsLsps.size() >= DD_MAX) {
        restart(true, "another router had the old one, and the same fingerprint");
      }
    }
  }

  public void close() {
    changed.cancel();
    startup.cancel();
  }

  private boolean yieldsTo(RouterFingerprint theirs) {
    return theirs.starting() != isStarting()
        ? isStarting()
        : identity.fingerprint().compareTo(theirs.fingerprint()) < 0;
  }

  private void restart(boolean newFingerprint, String reason) {
    twinsLspsExpireAt = 0;
    enterStartup();
    take(
        new Identity(randomSystem(), newFingerprint ? randomFingerprint() : identity.fingerprint()),
        reason);
  }

  private void take(Identity chosen, String reason) {
    identity = chosen;
    context.events().accept(new Event.IdentityChosen(chosen, reason));
    changed.after(0);
  }

  private void enterStartup() {
    startedAt = context.now();
    startup.after(settings.startupTime().toMillis());
  }

  private void tryToEndStartup() {
    if (synchronised.getAsBoolean()) {
      context.events().accept(new Event.StartupEnded());
      changed.after(0);
    } else {
      startup.after(SYNC_POLL);
    }
  }

  /** In the form of a locally administered MAC address, so that it is no hardware's. */
  private SystemId randomSystem() {
    return new SystemId(0x020000000000L | context.random().nextLong(1L << 40));
  }

  private Octets randomFingerprint() {
    byte[] octets = new byte[RouterFingerprint.SHORTEST];
    context.random().nextBytes(octets);
    return Octets.of(octets);
  }
}
