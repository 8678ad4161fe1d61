package io.tyet.linux.fib;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The nexthop objects that an earlier run's routes use. One that is still right is taken over, so
 * that its routes need no write.
 */
final class Inheritance {
  private final Map<Integer, KernelNexthop> objects = new LinkedHashMap<>();

  /** Only groups that our own routes use count, because others may be another daemon's. */
  void find(List<KernelNexthop> dump, Set<Integer> used, int protocol) {
    objects.clear();
    Set<Integer> ids = new HashSet<>(used);
    dump.stream()
        .filter(each -> used.contains(each.id()))
        .forEach(each -> ids.addAll(each.members().ids()));
    dump.stream()
        .filter(each ->
            ids.contains(each.id())
                && each.protocol() == protocol
                && NexthopIds.includes(each.id()))
        .forEach(each -> objects.put(each.id(), each));
  }

  /** Forgets the objects that the kernel no longer has as they were. */
  void keepOnly(List<KernelNexthop> dump) {
    objects.values().retainAll(objects.isEmpty() ? Set.of() : Set.copyOf(dump));
  }

  void clear() {
    objects.clear();
  }

  /** The ID of an object with this gateway, or 0. */
  int takeMember(Gateway gateway) {
    return take(each -> gateway.leadsTheSameWayAs(each.gateway()));
  }

  /** The ID of a group that is just so, or 0. */
  int takeGroup(Members members, boolean resilient) {
    return take(each -> each.members().equals(members) && each.resilient() == resilient);
  }

  /** Whether a group that is still to be taken or swept has a member. */
  boolean needs(int member) {
    return objects.values().stream().anyMatch(each -> each.members().ids().contains(member));
  }

  private int take(Predicate<KernelNexthop> wanted) {
    int id =
        objects.values().stream().filter(wanted).mapToInt(KernelNexthop::id).findFirst().orElse(0);
    objects.remove(id);
    return id;
  }
}
