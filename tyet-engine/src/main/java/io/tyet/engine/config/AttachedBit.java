package io.tyet.engine.config;

/**
 * What the router does with the attached bit, by which a level 1-2 router offers its area a way
 * out.
 *
 * @param accept whether another router's bit makes a default route
 */
public record AttachedBit(Send send, boolean accept) {
  public static final AttachedBit DEFAULT = new AttachedBit(Send.AUTO, true);

  /** When the router sets its own. An overloaded router never does. */
  public enum Send {
    /** While level 2 reaches another area. */
    AUTO,
    ALWAYS,
    NEVER
  }
}
