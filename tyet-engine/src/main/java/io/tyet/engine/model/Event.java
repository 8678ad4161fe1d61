package io.tyet.engine.model;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ReverseMetric;
import org.jspecify.annotations.Nullable;

/** Something that happened. Releases add kinds, so a switch over them needs a default. */
public interface Event {
  /** One line for a log. */
  String message();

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

  /** An autoconfigured router has begun to advertise its links and prefixes (RFC 8196 3.4.1). */
  record StartupEnded() implements Event {
    @Override
    public String message() {
      return "start-up mode has ended";
    }
  }

  /** The database has caught up with the neighbours' since the start. */
  record InStep() implements Event {
    @Override
    public String message() {
      return "the database is in step";
    }
  }
}
