package io.tyet.engine.process;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Link;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Chooses the addresses that name the router. They must be stable (RFC 5305 4.3, RFC 6119 4.1), so
 * one that has been chosen is kept for as long as the router has it.
 */
public final class RouterIds {
  private final Collection<Link> links;
  private final Consumer<Event> events;
  private final List<IpAddress> chosen = new ArrayList<>();

  RouterIds(Collection<Link> links, Consumer<Event> events) {
    this.links = links;
    this.events = events;
  }

  /** Takes in what an earlier run chose. */
  public void remember(List<IpAddress> earlier) {
    chosen.removeAll(earlier);
    chosen.addAll(0, earlier);
  }

  /**
   * At most one of each family: the configured one, or an address of the loopback or another
   * passive interface.
   */
  List<IpAddress> choose(RouterConfig config, List<Attachment> attachments) {
    List<IpAddress> ids = new ArrayList<>();
    for (Family family : Family.values()) {
      Objects.requireNonNullElse(config.te(), TeConfig.DEFAULT).routerIds().stream()
          .filter(id -> id.family() == family)
          .findFirst()
          .or(() -> choose(family, attachments))
          .ifPresent(ids::add);
    }
    return ids;
  }

  private Optional<IpAddress> choose(Family family, List<Attachment> attachments) {
    List<IpAddress> stable =
        attachments.stream()
            .filter(each ->
                each.link().loopback()
                    || (each.settings().passive() && each.settings().interAs() == null))
            .map(Attachment::link)
            .sorted(Comparator.comparing(link -> !link.loopback()))
            .flatMap(link -> link.addresses(family).stream())
            .filter(each -> IpPrefix.host(each).isRoutable())
            .toList();
    Optional<IpAddress> kept = chosen.stream().filter(stable::contains).findFirst();
    if (kept.isPresent() || stable.isEmpty()) {
      return kept;
    }
    chosen.removeIf(old ->
        old.family() == family
            && links.stream().noneMatch(link -> link.addresses(family).contains(old)));
    chosen.add(stable.getFirst());
    events.accept(new Event.RouterIdChosen(stable.getFirst(), List.copyOf(chosen)));
    return Optional.of(stable.getFirst());
  }
}
