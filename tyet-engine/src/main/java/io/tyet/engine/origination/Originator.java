package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.flooding.OwnLsps;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.runtime.TokenBucket;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps this router's LSPs at one level, its pseudonodes' too, equal to the facts. */
public final class Originator implements OwnLsps {
  /** Changes go out at once until this many have come in quick succession. */
  private static final int BURST = 8;

  private static final long CHURN_INTERVAL = 250;

  private final Context context;
  private final Level level;
  private final Supplier<RouterConfig> config;
  private final Supplier<UpdateProcess> update;
  private final LspContributor extensions;
  private final NodeId self;
  private final Map<NodeId, FragmentSet> nodes = new TreeMap<>();
  private final Map<LspId, IssuedLsp> issued = new TreeMap<>();
  private final TokenBucket generations;
  private final FragmentSet own;
  private Map<Circuit, NodeId> lanIds = Map.of();
  private LspFlags flags = new LspFlags(0);
  private LspFlags plainFlags = flags;
  private boolean renewing;
  private boolean omitting;

  /**
   * Whether the LSPs of an earlier run stand for us, as they do in a graceful restart until the
   * first generation.
   */
  private boolean resuming;

  /** What every LSP depends on beside its contents: lifetimes and the key. */
  private List<Object> envelope = List.of();

  private List<Tlv> asTag = List.of();

  private final AdvertisedPrefixes prefixes;
  private Map<String, String> omissions = Map.of();

  public Originator(
      Context context,
      Level level,
      Supplier<RouterConfig> config,
      Supplier<UpdateProcess> update,
      LspContributor extensions,
      boolean resuming) {
    this.resuming = resuming;
    this.extensions = extensions;
    this.context = context;
    this.level = level;
    this.config = config;
    this.update = update;
    this.self = config.get().system().node();
    this.generations = new TokenBucket(context.timers(), BURST, CHURN_INTERVAL);
    this.own = new FragmentSet(config.get().lspMtu() - Lsp.HEADER_LENGTH);
    nodes.put(self, own);
    this.prefixes = new AdvertisedPrefixes(own, config);
  }

  public void follow(LocalFacts facts) {
    Map<NodeId, Map<Object, Item>> wanted =
        new TreeMap<>(Map.of(self, extended(OwnItems.ofRouter(facts, level))));
    Map<Circuit, NodeId> newLanIds = new HashMap<>();
    for (Circuit circuit : facts.circuits()) {
      NodeId lanId = circuit.lanId(level);
      if (lanId != null) {
        newLanIds.put(circuit, lanId);
      }
      if (lanId != null && circuit.isDis(level) && !facts.operating().silent()) {
        wanted.put(lanId, extended(OwnItems.ofPseudonode(facts, circuit, level)));
        purgePredecessor(lanIds.get(circuit));
      }
    }
    lanIds = newLanIds;
    List<Tlv> newAsTag = OwnItems.asTag(facts.config(), level);
    if (!newAsTag.equals(asTag)) {
      touchAll();
    }
    asTag = newAsTag;
    int capacity =
        facts.config().lspMtu()
            - Lsp.HEADER_LENGTH
            - Tlvs.encode(asTag).length()
            - context.signingKeys().lspOverhead(level);
    wanted.keySet().forEach(node -> nodes.computeIfAbsent(node, _ -> new FragmentSet(capacity)));
    nodes.forEach((node, fragments) -> {
      fragments.resize(capacity);
      fragments.derive(wanted.getOrDefault(node, Map.of()));
    });
    followFlags(facts);
    Optional<AuthKey> key =
        Optional.ofNullable(facts.config().authentication().get(level))
            .flatMap(each -> each.chain().sendKey(context.timers().wallClock()));
    List<Object> newEnvelope =
        List.of(
            facts.config().lspLifetime(),
            facts.config().lspRefresh(),
            key,
            facts.config().authentication().containsKey(level));
    // Not at once: a longer digest may first need room made for it.
    renewing |= !newEnvelope.equals(envelope);
    envelope = newEnvelope;
  }

  /** Advertises a prefix, or withdraws it if {@code reach} is null. */
  public void advertise(Topology topology, IpPrefix prefix, @Nullable Reach reach, boolean local) {
    prefixes.put(topology, prefix, reach, local ? Item.Rank.OWN_PREFIX : Item.Rank.LEARNED_PREFIX);
  }

  /** Withdraws every prefix of a topology. */
  public void withdraw(Topology topology) {
    prefixes.withdraw(topology);
  }

  /** Issues the LSPs that changed, or tells when the back-off will allow it. */
  public long generate() {
    reportOmissions();
    if (!hasChanges()) {
      return Timers.NEVER;
    }
    if (!generations.hasToken()) {
      return generations.nextToken();
    }
    generations.spend();
    List<Lsp> earlier = resuming ? storedOwnLsps() : List.of();
    if (resuming) {
      resuming = false;
      nodes.forEach((node, fragments) ->
          fragments.rearrange(
              new EarlierPlaces(
                      earlier.stream().filter(lsp -> lsp.id().node().equals(node)).toList())
                  ::of));
    }
    if (renewing) {
      renewing = false;
      issued.values().forEach(IssuedLsp::outdate);
      touchAll();
    }
    nodes.forEach((node, fragments) ->
        fragments.takeChanges().stream()
            .forEach(number -> {
              LspId id = node.fragment(number);
              // Only the router's fragment 0 carries these bits (ISO 10589 7.3.4, RFC 3719 12).
              issued
                  .computeIfAbsent(id, _ -> new IssuedLsp(context, update.get(), config, id))
                  .say(
                      id.equals(self.fragment(0)) ? flags : plainFlags,
                      tagged(id, fragments.tlvs(number)));
            }));
    // RFC 8706 3.4.1.1
    earlier.stream().filter(lsp -> !issued.containsKey(lsp.id())).forEach(update.get()::purge);
    if (own.unplacedCount() > 0) {
      context
          .problems()
          .raise(
              fullKey(),
              "the 256 "
                  + level
                  + " LSP fragments are full, and "
                  + own.unplacedCount()
                  + " entries are left out; summarise, filter, or raise lsp-mtu");
    } else {
      context.problems().clear(fullKey());
    }
    return Timers.NEVER;
  }

  public boolean hasChanges() {
    for (FragmentSet fragments : nodes.values()) {
      if (fragments.hasChanges()) {
        return true;
      }
    }
    return renewing;
  }

  @Override
  public boolean isResuming() {
    return resuming;
  }

  @Override
  public boolean issues(LspId id) {
    IssuedLsp lsp = issued.get(id);
    return lsp != null && lsp.isCurrent();
  }

  @Override
  public boolean supersede(LspEntry theirs) {
    return requireNonNull(issued.get(theirs.id())).supersede(theirs);
  }

  @Override
  public void recover(LspEntry theirs) {
    requireNonNull(issued.get(theirs.id())).recover(theirs);
  }

  public void close() {
    issued.values().forEach(IssuedLsp::close);
    context.problems().clearIf(key -> key.subject().equals(this));
  }

  private List<Lsp> storedOwnLsps() {
    return update
        .get()
        .database()
        .range(self.fragment(0), self.system().pseudonode(255).fragment(255))
        .stream()
        .map(StoredLsp::lsp)
        .filter(lsp -> !lsp.isPurge())
        .toList();
  }

  private Map<Object, Item> extended(LspDraft draft) {
    extensions.contribute(draft);
    Map<Object, Item> items = draft.finish();
    if (!draft.isPseudonode()) {
      omissions = draft.omissions();
    }
    return items;
  }

  private void touchAll() {
    issued.keySet().forEach(id -> requireNonNull(nodes.get(id.node())).touch(id.fragment()));
  }

  /** An AS tag holds to the end of its LSP, so each fragment with external prefixes repeats it. */
  private List<Tlv> tagged(LspId id, List<Tlv> tlvs) {
    int external = tlvs.stream().map(Tlv::type).toList().indexOf(IpReach.EXTERNAL_TYPE);
    List<Tlv> all = new ArrayList<>(tlvs);
    if (external >= 0 || id.equals(self.fragment(0))) {
      all.addAll(external >= 0 ? external : all.size(), asTag);
    }
    return all;
  }

  private void followFlags(LocalFacts facts) {
    LspFlags plain = LspFlags.of(facts.config().levels());
    if (!plain.equals(plainFlags)) {
      touchAll();
    }
    LspFlags first =
        plain.withOverload(
            facts.operating().overloaded()
                || facts.config().topologyPlans().getFirst().overloaded());
    for (MetricKind kind : facts.attachedBy()) {
      first = first.withAttached(kind);
    }
    if (!first.equals(flags)) {
      own.touch(0);
    }
    plainFlags = plain;
    flags = first;
  }

  /** A new designated router purges the pseudonode of the one before it (ISO 10589 8.4.4). */
  private void purgePredecessor(@Nullable NodeId previous) {
    if (previous != null && !resuming && !previous.system().equals(self.system())) {
      Collection<StoredLsp> fragments =
          update
              .get()
              .database()
              .range(previous.fragment(0), previous.fragment(FragmentSet.MOST_FRAGMENTS - 1));
      fragments.stream()
          .map(StoredLsp::lsp)
          .filter(lsp -> !lsp.isPurge())
          .toList()
          .forEach(update.get()::purge);
    }
  }

  private Problems.Key fullKey() {
    return new Problems.Key(Problem.Kind.LSP_SPACE_FULL, null, this);
  }

  /** RFC 9885 8.1. What is left out can change while the LSPs do not. */
  private void reportOmissions() {
    String ofPrefixes = prefixes.omission();
    if (ofPrefixes == null && omissions.isEmpty() && !omitting) {
      return;
    }
    Map<Problems.Key, String> found = new LinkedHashMap<>();
    omissions.forEach((name, why) ->
        found.put(
            new Problems.Key(Problem.Kind.MULTI_PART_NEEDED, name.isEmpty() ? null : name, this),
            why));
    if (ofPrefixes != null) {
      found.put(new Problems.Key(Problem.Kind.MULTI_PART_NEEDED, null, this), ofPrefixes);
    }
    context
        .problems()
        .clearIf(key ->
            key.kind() == Problem.Kind.MULTI_PART_NEEDED
                && key.subject().equals(this)
                && !found.containsKey(key));
    found.forEach((key, why) -> context.problems().raise(key, "at " + level + ", " + why));
    omitting = !found.isEmpty();
  }
}
