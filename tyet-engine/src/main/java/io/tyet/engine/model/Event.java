package io.tyet.engine.model;

import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Something that happened. Releases add kinds, so a switch over them needs a default. */
public interface Event {
  /** One line for a log. */
  String message();

  /** Whether it is one of the many that only a watcher is given. */
  default boolean isDetail() {
    return false;
  }

  /** A pulse told of prefixes inside a summary that have become unreachable. It may be our own. */
  record PulseHeard(SystemId origin, Scope scope, ReachabilityLoss loss) implements Event {
    @Override
    public String message() {
      return "pulse from "
          + origin
          + ": lost "
          + loss.components().stream().map(IpPrefix::toString).collect(Collectors.joining(", "))
          + " inside "
          + loss.summary()
          + (loss.topology() == 0 ? "" : " in topology " + loss.topology());
    }
  }

  /**
   * A node began to advertise a link, changed its lowest metric or, if that is null, withdrew it.
   */
  record LinkChanged(Level level, int topology, NodeId from, NodeId to, @Nullable Integer metric)
      implements Event {
    @Override
    public String message() {
      return level
          + " link from "
          + from
          + " to "
          + to
          + (topology == 0 ? "" : " in topology " + topology)
          + (metric == null ? " is gone" : " has metric " + metric);
    }

    @Override
    public boolean isDetail() {
      return true;
    }
  }

  /** A route was given to the forwarding table, or taken from it. */
  record RouteChanged(RouteChange change) implements Event {
    @Override
    public String message() {
      NextHops hops = change.nextHops();
      return "route to "
          + change.key().prefix()
          + " in table "
          + change.key().table()
          + (hops == null
              ? " is gone"
              : hops.list().isEmpty()
                  ? " discards"
                  : hops.list().stream()
                          .map(hop -> hop.gateway() + " on " + hop.interfaceName())
                          .collect(Collectors.joining(", ", " is by ", ""))
                      + (hops.standby() == null
                          ? ""
                          : ", or else by "
                              + hops.standby().gateway()
                              + " on "
                              + hops.standby().interfaceName()));
    }

    @Override
    public boolean isDetail() {
      return true;
    }
  }

  /** So many events are missing here, because they came faster than they were read. */
  record Lost(long count) implements Event {
    @Override
    public String message() {
      return count + " events were lost, because they came faster than they were read";
    }

    @Override
    public boolean isDetail() {
      return true;
    }
  }

  /** An adjacency came up or left that state. */
  record AdjacencyChanged(
      String interfaceName, SystemId neighbor, Levels levels, boolean up, String reason)
      implements Event {
    @Override
    public String message() {
      return interfaceName
          + ": level "
          + levels
          + " adjacency with "
          + neighbor
          + (up ? " is up: " : " is down: ")
          + reason;
    }
  }

  /** A LAN has another designated router or pseudonode, or none. */
  record DisChanged(String interfaceName, Level level, @Nullable NodeId lanId) implements Event {
    @Override
    public String message() {
      return interfaceName
          + ": "
          + level
          + (lanId == null ? " has no designated router" : " designated router is " + lanId);
    }
  }

  /** Something that happened in an instance other than the standard one. */
  record InInstance(int iid, Event event) implements Event {
    @Override
    public String message() {
      return "instance " + iid + ": " + event.message();
    }

    @Override
    public boolean isDetail() {
      return event.isDetail();
    }
  }

  /** A problem began. */
  record ProblemRaised(Problem problem) implements Event {
    @Override
    public String message() {
      return problem.toString();
    }
  }

  /** A problem ended. */
  record ProblemCleared(Problem problem) implements Event {
    @Override
    public String message() {
      return "no longer so: " + problem;
    }
  }

  /** The router became overloaded, or ceased to be. */
  record OverloadChanged(boolean overloaded) implements Event {
    @Override
    public String message() {
      return overloaded
          ? "overloaded: others are asked not to route through this router"
          : "no longer overloaded";
    }
  }

  /**
   * A neighbour's request to raise a metric came, changed or, if it is null, went (RFC 8500 3.5).
   */
  record ReverseMetricChanged(
      String interfaceName, SystemId neighbor, @Nullable ReverseMetric request, boolean accepted)
      implements Event {
    @Override
    public String message() {
      if (request == null) {
        return interfaceName + ": " + neighbor + " no longer asks for a higher metric";
      }
      return interfaceName
          + ": "
          + neighbor
          + " asks for the metric to be raised by "
          + request.offset()
          + (accepted ? "" : ", which is ignored without accept-reverse-metric");
    }
  }

  /** An autoconfigured router has taken a system ID and fingerprint. */
  record IdentityChosen(Identity identity, String reason) implements Event {
    @Override
    public String message() {
      return "the system ID is " + identity.system() + ": " + reason;
    }
  }

  /**
   * The router has taken one of its addresses for its router ID.
   *
   * @param all what to give to {@code Engine.rememberRouterIds} at the next start
   */
  record RouterIdChosen(IpAddress id, List<IpAddress> all) implements Event {
    @Override
    public String message() {
      return "the " + id.family() + " router ID is " + id;
    }
  }

  /** An autoconfigured router has begun to advertise its links and prefixes (RFC 8196 3.4.1). */
  record StartupEnded() implements Event {
    @Override
    public String message() {
      return "start-up mode has ended";
    }
  }

  /** A BFD session came up or left that state. */
  record BfdChanged(String interfaceName, IpAddress remote, boolean up, String reason)
      implements Event {
    @Override
    public String message() {
      return interfaceName + ": BFD with " + remote + (up ? " is up: " : " is down: ") + reason;
    }
  }

  /** This router's start or graceful restart has moved on. */
  record RestartChanged(RestartPhase phase, String reason) implements Event {
    @Override
    public String message() {
      return switch (phase) {
            case RUNNING -> "running normally";
            case STARTING -> "starting";
            case PLANNED -> "about to restart";
            case RESTARTING -> "restarting gracefully";
          }
          + ": "
          + reason;
    }
  }

  /** A neighbour has begun or ended a start or a graceful restart. */
  record NeighborRestartChanged(
      String interfaceName, SystemId neighbor, Levels levels, RestartPhase phase) implements Event {
    @Override
    public String message() {
      return interfaceName
          + ": level "
          + levels
          + " neighbour "
          + neighbor
          + switch (phase) {
            case RUNNING -> " runs normally";
            case STARTING -> " is starting, and is not used yet";
            case PLANNED -> " is about to restart";
            case RESTARTING -> " is restarting";
          };
    }
  }

  /** A pass over the routes has found the standbys that they can have. */
  record CoverageChanged(int topology, int protectedRoutes, int routes) implements Event {
    @Override
    public String message() {
      return protectedRoutes
          + " of "
          + routes
          + " routes"
          + (topology == 0 ? "" : " in topology " + topology)
          + " have a standby or an equal path";
    }
  }

  /**
   * The operator has drained an interface, or the whole router if that is null, or has ended the
   * drain.
   */
  record DrainChanged(@Nullable String interfaceName, boolean drained) implements Event {
    @Override
    public String message() {
      return (interfaceName == null ? "the whole router" : interfaceName + ": the link")
          + (drained ? " is drained by command" : " is no longer drained");
    }
  }

  /** A VRF that the configuration names has appeared, or has got another table. */
  record VrfFound(String name, long table) implements Event {
    @Override
    public String message() {
      return "the VRF '" + name + "' has table " + table;
    }
  }

  /** Something that the engine's owner has to tell, such as a reload. */
  record Note(String message) implements Event {}

  /** The database has caught up with the neighbours' since the start. */
  record InStep() implements Event {
    @Override
    public String message() {
      return "the database is in step";
    }
  }

  /**
   * A neighbour has been given its adjacency SIDs, which should be the same after a restart.
   *
   * @param all what to give to {@code Engine.rememberAdjacencySids} at the next start
   */
  record AdjacencySidsChosen(String interfaceName, SystemId neighbor, Map<String, Integer> all)
      implements Event {
    @Override
    public String message() {
      return interfaceName + ": chose the adjacency SIDs for " + neighbor;
    }
  }
}
