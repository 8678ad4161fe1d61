package io.tyet.app.show;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.Tlv;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code show database}. */
final class DatabaseView {
  private DatabaseView() {}

  static Supplier<Report> of(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    List<LspStatus> all =
        options.levels().stream().flatMap(level -> state.database(level).stream()).toList();
    String subject = options.subject();
    Map<Level, Map<LspId, List<Tlv>>> joinedAt =
        options.levels().stream().collect(Collectors.toMap(level -> level, state::joinedEntries));
    Function<LspStatus, List<Tlv>> joined =
        each ->
            joinedAt
                .getOrDefault(each.lsp().level(), Map.of())
                .getOrDefault(each.lsp().id(), List.of());
    int topology = options.request().has("topology") ? state.topologies().getFirst().id().id() : -1;
    return () -> {
      // Topologies share the database, and one of them is shown by the routers that are in it.
      Set<NodeId> outsiders =
          topology < 0
              ? Set.of()
              : all.stream()
                  .map(LspStatus::lsp)
                  .filter(lsp ->
                      lsp.id().fragment() == 0
                          && !lsp.id().node().isPseudonode()
                          && MultiTopology.in(lsp.tlvs()).stream()
                              .noneMatch(entry -> entry.id() == topology))
                  .map(lsp -> lsp.id().node())
                  .collect(Collectors.toSet());
      List<LspStatus> lsps =
          all.stream()
              .filter(each -> !outsiders.contains(each.lsp().id().node()))
              .filter(each -> subject == null || isNamed(each.lsp().id(), subject, names))
              .toList();
      if (subject != null && lsps.isEmpty()) {
        throw new IllegalArgumentException(
            "the database has no LSP of '" + subject + "'; give a hostname, system ID or LSP ID");
      }
      Table<LspStatus> table =
          table(lsps, names)
              .field(
                  "joined",
                  each ->
                      joined.apply(each).stream().map(tlv -> TlvFields.of(tlv, names)).toList());
      boolean detail = !lsps.isEmpty() && (subject != null || options.request().has("detail"));
      return new Report()
          .field("lsps", table::json).stream(
              detail
                  ? out -> {
                    for (int i = 0; i < lsps.size(); i++) {
                      out.append(i == 0 ? "" : "\n").append(detail(lsps.get(i), names));
                      List<Tlv> whole = joined.apply(lsps.get(i));
                      out.append(
                          whole.isEmpty()
                              ? ""
                              : "Joined from their parts:\n" + TlvFields.text(whole, names));
                    }
                  }
                  : table::write);
    };
  }

  static String flags(boolean attached, boolean overloaded) {
    return ((attached ? "attached " : "") + (overloaded ? "overloaded" : "")).strip();
  }

  private static boolean isNamed(LspId id, String subject, Hostnames names) {
    return Stream.of(
            id, id.node(), id.system(), names.of(id), names.of(id.node()), names.of(id.system()))
        .anyMatch(name -> name.toString().equalsIgnoreCase(subject));
  }

  private static Table<LspStatus> table(List<LspStatus> lsps, Hostnames names) {
    return new Table<>(lsps)
        .column("LEVEL", "level", each -> each.lsp().level())
        .text("LSP", each -> names.of(each.lsp().id()) + (each.own() ? " *" : ""))
        .field("lsp-id", each -> each.lsp().id())
        .field("hostname", each -> names.find(each.lsp().id().system()))
        .field("own", LspStatus::own)
        .text("SEQUENCE", each -> "0x" + HexFormat.of().toHexDigits(each.lsp().sequence(), 8))
        .field("sequence", each -> each.lsp().sequence())
        .text("CHECKSUM", each -> "0x" + HexFormat.of().toHexDigits(each.lsp().checksum(), 4))
        .field("checksum", each -> each.lsp().checksum())
        .text("LIFETIME", each -> each.lifetime() == 0 ? "purged" : each.lifetime())
        .field("lifetime", LspStatus::lifetime)
        .column("LENGTH", "length", each -> each.lsp().length())
        .text("FLAGS", each -> flags(each.lsp().flags().attached(), each.lsp().flags().overload()))
        .field("attached", each -> each.lsp().flags().attached())
        .field("overloaded", each -> each.lsp().flags().overload())
        .field("stability", LspStatus::stability)
        .field(
            "tlvs",
            each -> each.lsp().tlvs().stream().map(tlv -> TlvFields.of(tlv, names)).toList());
  }

  static String detail(LspStatus status, Hostnames names) {
    return table(List.of(status), names).render() + TlvFields.text(status.lsp().tlvs(), names);
  }
}
