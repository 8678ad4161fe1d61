package io.tyet.engine.parts;

import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the joined form of a database's LSPs current. Nearly all have nothing to join, and cost one
 * look at their entries. Of the others, only fragments that share a key are joined again.
 */
public final class PartIndex {
  private final Function<NodeId, List<Lsp>> fragmentsOf;

  /** The nodes that have sub-TLVs or Containers. */
  private final Map<NodeId, Node> nodes = new HashMap<>();

  private final Map<LspId, Joined> joined = new HashMap<>();
  private @Nullable BigTlv containers;
  private boolean gluing;

  private static final class Node {
    final Map<Integer, Fragment> fragments = new HashMap<>(2);
    final BitSet involved = new BitSet(0);
    Set<Integer> multiPart = Set.of();

    boolean hasContainers() {
      return fragments.values().stream().anyMatch(each -> each.hasContainers);
    }
  }

  /**
   * The sorted hashes of a fragment's keys. Two that are equal by chance only cost a needless join.
   */
  private static final class Fragment {
    final long[] keys;
    final boolean detailed;
    final boolean hasContainers;

    Fragment(List<Tlv> tlvs, boolean detailed, boolean hasContainers) {
      this.keys =
          tlvs.stream()
              .flatMap(tlv -> Part.allIn(tlv).stream())
              .filter(part -> part.identity() != null)
              .mapToLong(PartIndex::hash)
              .sorted()
              .toArray();
      this.detailed = detailed;
      this.hasContainers = hasContainers;
    }

    boolean sharesAKeyWith(Fragment other) {
      for (int i = 0; i < keys.length; i++) {
        if (equals(other)
            ? i > 0 && keys[i] == keys[i - 1]
            : Arrays.binarySearch(other.keys, keys[i]) >= 0) {
          return true;
        }
      }
      return false;
    }
  }

  private record Joined(List<Tlv> tlvs, List<Tlv> grown) {}

  /** The function gives a node's live fragments, in order. */
  public PartIndex(Function<NodeId, List<Lsp>> fragmentsOf) {
    this.fragmentsOf = fragmentsOf;
  }

  /** An LSP's TLVs after joining, or null if they are as they came. */
  public @Nullable List<Tlv> tlvs(LspId id) {
    Joined found = joined.isEmpty() ? null : joined.get(id);
    return found == null ? null : found.tlvs;
  }

  /**
   * The entries that came in several parts or pieces, each whole, by the LSP that they start in.
   */
  public Map<LspId, List<Tlv>> grown() {
    return joined.entrySet().stream()
        .filter(each -> !each.getValue().grown.isEmpty())
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().grown));
  }

  public Set<Integer> multiPartTypes(NodeId id) {
    Node node = nodes.get(id);
    return node == null ? Set.of() : node.multiPart;
  }

  /**
   * Takes in the TLVs of an LSP that has been stored, and gives the LSPs whose joined form has
   * changed.
   */
  public Set<LspId> update(LspId id, List<Tlv> tlvs) {
    return update(id, tlvs, mayHaveParts(tlvs));
  }

  /** The same, for a caller that has kept what {@link #mayHaveParts} says of the TLVs. */
  public Set<LspId> update(LspId id, List<Tlv> tlvs, boolean mayHaveParts) {
    Node node = nodes.isEmpty() ? null : nodes.get(id.node());
    if (node == null && !mayHaveParts && !hasContainers(tlvs)) {
      return Set.of();
    }
    if (node == null) {
      node = new Node();
      nodes.put(id.node(), node);
      for (Lsp other : fragmentsOf.apply(id.node())) {
        if (!other.id().equals(id)) {
          node.fragments.put(other.id().fragment(), index(other.tlvs()));
        }
      }
    }
    Fragment fresh = index(tlvs);
    node.fragments.put(id.fragment(), fresh);
    for (Map.Entry<Integer, Fragment> each : node.fragments.entrySet()) {
      if (fresh.sharesAKeyWith(each.getValue())) {
        node.involved.set(each.getKey());
        node.involved.set(id.fragment());
      }
    }
    return rejoin(id.node(), node);
  }

  /**
   * Sets how Containers are read, and gives the LSPs whose joined form has changed.
   *
   * @param inUse false while what they hold must not be used yet
   * @param all every live LSP
   */
  public Set<LspId> readContainers(
      @Nullable BigTlv settings, boolean inUse, Supplier<List<Lsp>> all) {
    boolean sameSettings = Objects.equals(settings, containers);
    Set<LspId> changed = new TreeSet<>();
    if (sameSettings && inUse == gluing) {
      return changed;
    }
    containers = settings;
    gluing = inUse;
    if (sameSettings) {
      Map.copyOf(nodes)
          .forEach(
              (id, node) -> changed.addAll(node.hasContainers() ? rejoin(id, node) : Set.of()));
    } else {
      all.get().forEach(lsp -> changed.addAll(update(lsp.id(), lsp.tlvs())));
    }
    return changed;
  }

  private Set<LspId> rejoin(NodeId id, Node node) {
    if (gluing && node.hasContainers()) {
      node.fragments.keySet().forEach(node.involved::set);
    }
    Set<LspId> changed = node.involved.isEmpty() ? Set.of() : join(id, node);
    if (node.fragments.values().stream().noneMatch(each -> each.detailed)) {
      nodes.remove(id);
    }
    return changed;
  }

  private Set<LspId> join(NodeId id, Node node) {
    List<Lsp> lsps =
        fragmentsOf.apply(id).stream()
            .filter(lsp -> node.involved.get(lsp.id().fragment()))
            .toList();
    Join join = new Join(lsps.stream().map(Lsp::tlvs).toList(), gluing ? containers : null);
    node.multiPart = join.multiPartTypes();
    boolean needed = !node.multiPart.isEmpty() || (gluing && node.hasContainers());
    Map<LspId, Joined> now = new HashMap<>();
    for (int i = 0; needed && i < lsps.size(); i++) {
      now.put(lsps.get(i).id(), new Joined(join.tlvs(i), join.grown(i)));
    }
    Set<LspId> changed = new TreeSet<>();
    node.involved.stream()
        .mapToObj(id::fragment)
        .forEach(each -> {
          if (!Objects.equals(
              now.get(each),
              now.containsKey(each) ? joined.put(each, now.get(each)) : joined.remove(each))) {
            changed.add(each);
          }
        });
    if (!needed) {
      node.involved.clear();
    }
    return changed;
  }

  private Fragment index(List<Tlv> tlvs) {
    boolean hasContainers = hasContainers(tlvs);
    return new Fragment(tlvs, hasContainers || mayHaveParts(tlvs), hasContainers);
  }

  /** Whether any entry has sub-TLVs, and so may be a part of a longer one. */
  public static boolean mayHaveParts(List<Tlv> tlvs) {
    for (Tlv tlv : tlvs) {
      if (Part.mayBeIn(tlv)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasContainers(List<Tlv> tlvs) {
    BigTlv settings = containers;
    return settings != null
        && tlvs.stream().anyMatch(tlv -> tlv.type() == settings.containerType());
  }

  private static long hash(Part part) {
    long hash = part.type() * 31L + part.distinguishing().hashCode();
    for (int i = 0; i < part.key().length(); i++) {
      hash = (hash ^ part.key().get(i)) * 0x100000001B3L;
    }
    return hash;
  }
}
