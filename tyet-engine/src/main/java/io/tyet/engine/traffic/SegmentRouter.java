package io.tyet.engine.traffic;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.SidBinding;
import io.tyet.wire.tlv.Srv6Locators;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** What a router advertises for segment routing at one level. Later releases may add methods. */
public interface SegmentRouter {
  SystemId system();

  /** Null if it forwards no labels. */
  @Nullable LabelBlock globalBlock();

  @Nullable LabelBlock localBlock();

  boolean hasSrv6();

  /** The algorithms that it takes part in. */
  SortedSet<Integer> algorithms();

  /** By the kinds in {@link io.tyet.wire.tlv.MaximumDepths}. */
  Map<Integer, Integer> maximumDepths();

  List<AlgorithmDefinition> definitions();

  /** Its prefixes that have SIDs, in all topologies. */
  Map<IpPrefix, List<PrefixSid>> prefixSids();

  List<Srv6Locators> locators();

  /** What it says as a mapping server. */
  List<SidBinding> bindings();
}
