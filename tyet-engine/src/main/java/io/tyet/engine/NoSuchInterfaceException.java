package io.tyet.engine;

/** A request named an interface that IS-IS does not have, and has changed nothing. */
public final class NoSuchInterfaceException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NoSuchInterfaceException(String name) {
    super("IS-IS has no interface named '" + name + "'");
  }
}
