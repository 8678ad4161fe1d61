package io.tyet.files.config;

import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.PREFIX;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.parsed;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.FlexibleAlgorithm;
import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.LabelRange;
import java.util.List;
import java.util.Set;

/** The settings under {@code segment-routing}. */
final class SegmentSettings {
  private static final Form<LabelRange> BLOCK =
      parsed("labels such as `16000-23999`", LabelRange::parse, "\\d{1,7} ?- ?\\d{1,7}");
  private static final Form<Set<String>> GROUPS =
      TEXT.described("a group's name or number")
          .list()
          .as(Set::copyOf, names -> names.stream().sorted().toList());
  static final Form<SegmentRouting> SEGMENT_ROUTING = segmentRouting();

  private SegmentSettings() {}

  private static Form<SegmentRouting> segmentRouting() {
    var all =
        new BuiltSection<SegmentRouting, SegmentRouting.Builder>(
            "segmentRouting", SegmentRouting.OFF);
    all.add(
            "mpls",
            mpls(),
            SegmentRouting::mpls,
            SegmentRouting.Builder::mpls,
            "Forwards by labels. With no settings under it, the router carries those of others.")
        .byDefault("off");
    all.add(
            "srv6",
            srv6(),
            SegmentRouting::locators,
            SegmentRouting.Builder::locators,
            "Forwards by SRv6 SIDs.")
        .byDefault("off");
    all.add(
        "algorithms",
        algorithm().list(),
        SegmentRouting::algorithms,
        SegmentRouting.Builder::algorithms,
        "The [flexible algorithms](segment-routing.md#flexible-algorithms) that the router takes part in.");
    all.add(
        "max-depth",
        integer(1, 30),
        SegmentRouting::maxDepth,
        SegmentRouting.Builder::maxDepth,
        "The most labels or SIDs that the router puts on a packet, which it also advertises.");
    return all.form(SegmentRouting::builder, SegmentRouting.Builder::build);
  }

  private static Form<MplsConfig> mpls() {
    var all = new BuiltSection<MplsConfig, MplsConfig.Builder>("mpls", MplsConfig.DEFAULT);
    all.add(
        "global-block",
        BLOCK,
        MplsConfig::globalBlock,
        MplsConfig.Builder::globalBlock,
        "The labels for prefix SIDs (the SRGB). Routers may differ.");
    all.add(
        "local-block",
        BLOCK,
        MplsConfig::localBlock,
        MplsConfig.Builder::localBlock,
        "The labels for adjacency SIDs (the SRLB), two for each neighbour.");
    all.add(
        "prefixes",
        prefix().list(),
        MplsConfig::prefixes,
        MplsConfig.Builder::prefixes,
        "The router's prefix SIDs.");
    return all.form(MplsConfig::builder, MplsConfig.Builder::build);
  }

  private static Form<PrefixSegment> prefix() {
    var all =
        new BuiltSection<PrefixSegment, PrefixSegment.Builder>(
            "prefixSegment", PrefixSegment.builder(IpPrefix.parse("192.0.2.1/32"), 0).build());
    var prefix =
        all.add(
                "prefix",
                PREFIX,
                PrefixSegment::prefix,
                "A prefix on one of the router's IS-IS interfaces, usually the loopback.")
            .required();
    var index =
        all.add(
                "index",
                integer(0, LabelRange.HIGHEST),
                PrefixSegment::index,
                "The place of its label in each router's global block. No other prefix may have it.")
            .required();
    all.add(
        "algorithm",
        integer(0, 255),
        PrefixSegment::algorithm,
        PrefixSegment.Builder::algorithm,
        "The algorithm whose paths the label follows.");
    all.add(
        "last-hop",
        words(PrefixSegment.LastHop.class),
        PrefixSegment::lastHop,
        PrefixSegment.Builder::lastHop,
        "What the router before this one does with the label.");
    all.add(
        "anycast",
        FLAG,
        PrefixSegment::anycast,
        PrefixSegment.Builder::anycast,
        "Says that other routers have the same prefix and index, so that it names no one router.");
    return all.form(
        given -> all.fill(given, PrefixSegment.builder(prefix.in(given), index.in(given))).build());
  }

  private static Form<List<Locator>> srv6() {
    var all = new Section<List<Locator>>("srv6", List.of());
    var locators =
        all.add(
                "locators",
                locator().some(),
                each -> each,
                "The prefixes from which the router takes its SIDs.")
            .required();
    return all.form(locators::in);
  }

  private static Form<Locator> locator() {
    var all =
        new BuiltSection<Locator, Locator.Builder>(
            "locator", Locator.builder(IpPrefix.parse("fc00::/48")).build());
    var prefix =
        all.add("prefix", PREFIX, Locator::prefix, "An IPv6 prefix of 16 to 112 bits.").required();
    all.add(
        "algorithm",
        integer(0, 255),
        Locator::algorithm,
        Locator.Builder::algorithm,
        "The algorithm whose paths lead to it.");
    all.add(
        "compressed",
        FLAG,
        Locator::compressed,
        Locator.Builder::compressed,
        "Makes its last 16 bits a compressed SID (NEXT-CSID, or uSID), if the kernel has them.");
    all.add(
        "anycast",
        FLAG,
        Locator::anycast,
        Locator.Builder::anycast,
        "Says that other routers have the same locator.");
    return all.form(given -> all.fill(given, Locator.builder(prefix.in(given))).build());
  }

  private static Form<FlexibleAlgorithm> algorithm() {
    var all =
        new BuiltSection<FlexibleAlgorithm, FlexibleAlgorithm.Builder>(
            "flexibleAlgorithm", FlexibleAlgorithm.builder(128).build());
    var id =
        all.add(
                "id",
                integer(128, 255),
                FlexibleAlgorithm::id,
                "Its number. With no other setting, the router follows another's definition.")
            .required();
    all.add(
            "metric",
            words(FlexibleAlgorithm.Metric.class),
            FlexibleAlgorithm::metric,
            FlexibleAlgorithm.Builder::metric,
            "What its paths keep least. A link that lacks this metric is not used.")
        .byDefault("`igp`");
    all.add(
            "priority",
            integer(0, 255),
            FlexibleAlgorithm::priority,
            FlexibleAlgorithm.Builder::priority,
            "The definition with the highest priority, and then system ID, holds for all routers.")
        .byDefault("`128`");
    all.add(
        "exclude-groups",
        GROUPS,
        FlexibleAlgorithm::excludeGroups,
        FlexibleAlgorithm.Builder::excludeGroups,
        "A link in any of these administrative groups is not used.");
    all.add(
        "include-any",
        GROUPS,
        FlexibleAlgorithm::includeAny,
        FlexibleAlgorithm.Builder::includeAny,
        "A link must be in one of these groups.");
    all.add(
        "include-all",
        GROUPS,
        FlexibleAlgorithm::includeAll,
        FlexibleAlgorithm.Builder::includeAll,
        "A link must be in all of these groups.");
    all.add(
        "exclude-srlgs",
        number(0, MOST_32_BITS).list(),
        FlexibleAlgorithm::excludeSrlgs,
        FlexibleAlgorithm.Builder::excludeSrlgs,
        "A link in any of these shared risk groups is not used.");
    return all.form(given -> all.fill(given, FlexibleAlgorithm.builder(id.in(given))).build());
  }
}
