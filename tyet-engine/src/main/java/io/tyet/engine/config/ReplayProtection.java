package io.tyet.engine.config;

/** The use of extended sequence numbers in hellos and SNPs (RFC 7602 5). */
public enum ReplayProtection {
  OFF,
  SEND,
  /** Send them, and drop what has none or an old one. */
  VERIFY
}
