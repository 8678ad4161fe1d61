package io.tyet.app.daemon;

import io.tyet.linux.sys.Libc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Handles signals through {@code sun.misc.Signal}, which the JDK keeps for this purpose. It is
 * reached by reflection because naming it draws a compiler warning that cannot be silenced.
 */
final class Signals {
  private Signals() {}

  /**
   * Undoes {@code nohup} and a script's {@code &}: the JVM installs no handler for a signal that is
   * being ignored.
   */
  static void acceptIgnored() {
    int sighup = 1;
    int sigint = 2;
    int defaultAction = 0;
    Libc.SIGNAL.tryCall(sighup, defaultAction);
    Libc.SIGNAL.tryCall(sigint, defaultAction);
  }

  /** Runs the action, on a new thread, whenever a signal such as {@code HUP} arrives. */
  static void on(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java runtime lacks the module jdk.unsupported", e);
    }
  }
}
