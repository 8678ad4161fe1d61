package io.tyet.engine.model;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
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

  /** The router set or cleared its overload bit. */
  record OverloadChanged(boolean overloaded) implements Event {
    @Override
    public String message() {
      return overloaded ? "the overload bit is set" : "the overload bit is clear";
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
