package io.tyet.engine.security;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.SigningKeys;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.pdu.Snp;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs what an instance sends, and checks what it receives (RFC 5304, 5310, 6233, 7602). */
public final class Guard implements SigningKeys {
  private static final int EXTENDED_SEQUENCE_SIZE = 14;

  private final Timers timers;
  private final Map<AuthKey, Signer> signers = new HashMap<>();
  private final ReplayWindow window = new ReplayWindow();
  private final ReplayWindow pulses = new ReplayWindow();
  private RouterConfig config;
  private final Supplier<ExtendedSequence> sequence;
  private final List<Tlv> identification;

  /** {@code identification} leads each LSP and SNP: TLV 7, or nothing in the standard instance. */
  public Guard(
      Timers timers,
      RouterConfig config,
      Supplier<ExtendedSequence> sequence,
      List<Tlv> identification) {
    this.identification = identification;
    this.timers = timers;
    this.config = config;
    this.sequence = sequence;
  }

  public void configure(RouterConfig newConfig) {
    if (!trust(newConfig).equals(trust(config))) {
      window.clear();
      pulses.clear();
    }
    config = newConfig;
    signers.clear();
  }

  /** The settings under which sequence numbers were believed. */
  private static List<Object> trust(RouterConfig config) {
    return List.of(
        config.authentication(),
        config.replayProtection(),
        config.interfaces().stream()
            .filter(each -> each.authentication() != null || !each.replayProtection().isEmpty())
            .map(each ->
                List.of(
                    each.name(),
                    Optional.ofNullable(each.authentication()),
                    each.replayProtection()))
            .toList());
  }

  /** Every chain in use. */
  public List<KeyChain> chains() {
    return Stream.concat(
            Levels.BOTH.list().stream().map(config.authentication()::get),
            config.interfaces().stream().map(InterfaceConfig::authentication))
        .filter(Objects::nonNull)
        .map(Authentication::chain)
        .distinct()
        .toList();
  }

  @Override
  public @Nullable PduSigning forHello(InterfaceConfig settings, Levels levels) {
    return signing(List.of(), settings.authentication(), protection(settings, levels));
  }

  @Override
  public @Nullable PduSigning forSnp(InterfaceConfig settings, Level level) {
    return signing(
        identification,
        config.authentication().get(level),
        config.replayProtection(settings, level));
  }

  @Override
  public @Nullable PduSigning forLsp(Level level) {
    return signing(identification, config.authentication().get(level), ReplayProtection.OFF);
  }

  @Override
  public @Nullable PduSigning forPulse(Level level) {
    return signing(identification, config.authentication().get(level), config.replayProtection());
  }

  @Override
  public PduSigning unsigned() {
    return new PduSigning(identification, null);
  }

  @Override
  public int lspOverhead(Level level) {
    return overhead(config.authentication().get(level)) + Tlvs.encode(identification).length();
  }

  @Override
  public int helloOverhead(InterfaceConfig settings) {
    return overhead(settings.authentication()) + EXTENDED_SEQUENCE_SIZE;
  }

  /** Why a PDU fails authentication, or null if it passes. */
  public @Nullable String objection(InterfaceConfig settings, Pdu pdu, byte[] octets) {
    return switch (pdu) {
      case Hello _ -> objection(settings.authentication(), pdu, octets);
      case Snp snp -> {
        Authentication keys = config.authentication().get(snp.level());
        yield keys == null || !keys.checksSnps() ? null : objection(keys, pdu, octets);
      }
      case Lsp lsp -> objection(config.authentication().get(lsp.level()), pdu, octets);
      case Pulse pulse -> objection(pulse.scope(), pdu, octets);
      case PulseAck ack -> objection(ack.scope(), pdu, octets);
    };
  }

  /** A scope that spans levels needs the keys of one of those that have any. */
  private @Nullable String objection(Scope scope, Pdu pdu, byte[] octets) {
    String objection = null;
    for (Level level : (scope.levels() == Levels.NONE ? Levels.BOTH : scope.levels()).list()) {
      if (config.authentication().containsKey(level)) {
        objection = objection(config.authentication().get(level), pdu, octets);
        if (objection == null) {
          break;
        }
      }
    }
    return objection;
  }

  /**
   * Pulses overtake each other, so their numbers are kept for each ID (section 9 of their draft).
   */
  public @Nullable String replay(String interfaceName, Pulse pulse) {
    return config.replayProtection() != ReplayProtection.VERIFY
        ? null
        : pulses.objection(
            List.of(
                pulse.scope(), pulse.entry().id(), pulse.scope().isCircuit() ? interfaceName : ""),
            pulse);
  }

  /** Why an authentic PDU is taken for a replay, or null if it is not. */
  public @Nullable String replay(String interfaceName, InterfaceConfig settings, Pdu pdu) {
    Levels levels =
        switch (pdu) {
          case LanHello hello -> Levels.of(hello.level());
          case PointToPointHello _ -> settings.levels().and(config.levels());
          case Snp snp -> Levels.of(snp.level());
          case PulseAck ack -> ack.scope().levels();
          case Lsp _, Pulse _ -> Levels.NONE;
        };
    if (protection(settings, levels) != ReplayProtection.VERIFY) {
      return null;
    }
    SystemId source =
        pdu instanceof Hello hello
            ? hello.source()
            : pdu instanceof PulseAck ack ? ack.source().system() : ((Snp) pdu).source().system();
    return window.objection(List.of(interfaceName, source, pdu.type()), pdu);
  }

  private @Nullable String objection(
      @Nullable Authentication authentication, Pdu pdu, byte[] octets) {
    if (authentication == null || authentication.sendOnly()) {
      return null;
    }
    Instant now = timers.wallClock();
    for (KeyChain.Entry entry : authentication.chain().keys()) {
      if (entry.accept().includes(now) && signer(entry.key()).verifies(octets)) {
        return pdu instanceof Lsp lsp ? PurgeRules.objection(lsp) : null;
      }
    }
    return Tlvs.first(pdu.tlvs(), AuthenticationInfo.class)
        .map(theirs ->
            "it uses "
                + theirs
                + ", and matches no key that chain '"
                + authentication.chain().name()
                + "' accepts now")
        .orElse("it is not signed");
  }

  private ReplayProtection protection(InterfaceConfig settings, Levels levels) {
    ReplayProtection strongest = ReplayProtection.OFF;
    for (Level level : levels.list()) {
      ReplayProtection each = config.replayProtection(settings, level);
      strongest = each.compareTo(strongest) > 0 ? each : strongest;
    }
    return strongest;
  }

  private @Nullable PduSigning signing(
      List<Tlv> first, @Nullable Authentication authentication, ReplayProtection protection) {
    Signer signer =
        authentication == null
            ? null
            : authentication.chain().sendKey(timers.wallClock()).map(this::signer).orElse(null);
    if (authentication != null && signer == null) {
      return null;
    }
    List<Tlv> leading = new ArrayList<>(first);
    if (signer != null) {
      leading.add(signer.blank());
    }
    if (protection != ReplayProtection.OFF) {
      leading.add(sequence.get());
    }
    return new PduSigning(leading, signer);
  }

  private int overhead(@Nullable Authentication authentication) {
    return authentication == null
        ? 0
        : authentication.chain().keys().stream()
            .mapToInt(entry -> 2 + signer(entry.key()).blank().value().length())
            .max()
            .orElse(0);
  }

  private Signer signer(AuthKey key) {
    return signers.computeIfAbsent(key, Signer::new);
  }
}
