package io.tyet.wire;

import java.util.List;
import java.util.OptionalInt;

/** The four metrics of ISO 10589 7.2.2, in their order on the wire. */
public enum MetricKind {
  DEFAULT,
  DELAY,
  EXPENSE,
  ERROR;

  /** All but the default metric. */
  public static List<MetricKind> optional() {
    return List.of(DELAY, EXPENSE, ERROR);
  }

  /** The IPv4 type of service that is routed by this metric. Expense has none (RFC 1195 3.5). */
  public OptionalInt typeOfService() {
    return switch (this) {
      case DEFAULT -> OptionalInt.of(0);
      case DELAY -> OptionalInt.of(0x10);
      case EXPENSE -> OptionalInt.empty();
      case ERROR -> OptionalInt.of(0x04);
    };
  }
}
