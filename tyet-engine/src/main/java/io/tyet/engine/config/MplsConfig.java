package io.tyet.engine.config;

import io.tyet.wire.tlv.LabelRange;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Segment routing with MPLS labels (RFC 8660). */
public final class MplsConfig {
  public static final MplsConfig DEFAULT = builder().build();

  private final LabelRange globalBlock;
  private final LabelRange localBlock;
  private final List<PrefixSegment> prefixes;

  private MplsConfig(Builder from) {
    globalBlock = from.globalBlock;
    localBlock = from.localBlock;
    prefixes = List.copyOf(from.prefixes);
    Checks.that(
        "global-block",
        !globalBlock.overlaps(localBlock),
        "overlaps the local block, " + localBlock + "; move one of them");
    Checks.that("local-block", localBlock.size() >= 2, "needs at least two labels");
    for (int i = 0; i < prefixes.size(); i++) {
      PrefixSegment each = prefixes.get(i);
      List<String> path = List.of("prefixes", Integer.toString(i));
      Checks.that(
          path,
          each.index() < globalBlock.size(),
          "the index must be below " + globalBlock.size() + ", the size of the global block");
      Checks.that(
          path,
          prefixes.subList(0, i).stream().noneMatch(other -> other.index() == each.index()),
          "another prefix SID has the index " + each.index());
      Checks.that(
          path,
          prefixes.subList(0, i).stream()
              .noneMatch(other ->
                  other.prefix().equals(each.prefix()) && other.algorithm() == each.algorithm()),
          "the prefix has a SID for this algorithm already");
    }
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder().globalBlock(globalBlock).localBlock(localBlock).prefixes(prefixes);
  }

  /** The labels for prefix SIDs. */
  public LabelRange globalBlock() {
    return globalBlock;
  }

  /** The labels for adjacency SIDs, of which each neighbour takes two. */
  public LabelRange localBlock() {
    return localBlock;
  }

  /** The router's own prefix SIDs. */
  public List<PrefixSegment> prefixes() {
    return prefixes;
  }

  /** The highest label that the kernel must have room for. */
  public int highestLabel() {
    return Math.max(globalBlock.last(), localBlock.last());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MplsConfig theirs && values().equals(theirs.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return values().toString();
  }

  private List<@Nullable Object> values() {
    return Arrays.asList(globalBlock, localBlock, prefixes);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private LabelRange globalBlock = new LabelRange(16_000, 23_999);
    private LabelRange localBlock = new LabelRange(15_000, 15_999);
    private List<PrefixSegment> prefixes = List.of();

    private Builder() {}

    /** 16000 to 23999 by default. */
    public Builder globalBlock(LabelRange value) {
      globalBlock = value;
      return this;
    }

    /** 15000 to 15999 by default. */
    public Builder localBlock(LabelRange value) {
      localBlock = value;
      return this;
    }

    /** None by default. */
    public Builder prefixes(List<PrefixSegment> value) {
      prefixes = value;
      return this;
    }

    public MplsConfig build() {
      return new MplsConfig(this);
    }
  }
}
