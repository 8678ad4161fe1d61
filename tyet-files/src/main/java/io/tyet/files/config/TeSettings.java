package io.tyet.files.config;

import static io.tyet.files.form.Forms.ADDRESS;
import static io.tyet.files.form.Forms.BANDWIDTH;
import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.HEX;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.checkedInteger;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.microseconds;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.time;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.TeConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Forms;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.form.Section;
import io.tyet.files.form.Setting;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.OpaqueTlv;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The settings of traffic engineering and large TLVs. */
final class TeSettings {
  private static final Form<Boolean> SCOPE = words(Map.of("area", false, "domain", true));
  private static final Form<Integer> DELAY = microseconds("`0us` to `16.777215s`");
  private static final Section<OpaqueTlv> SUB_TLV =
      new Section<>("subTlv", new OpaqueTlv(0, Octets.EMPTY));
  private static final Setting<Integer> TYPE =
      SUB_TLV
          .add(
              "type",
              checkedInteger(0, 255),
              OpaqueTlv::type,
              "A type of sub-TLV that the router does not write itself.")
          .required();
  private static final Setting<Octets> VALUE =
      SUB_TLV.add("value", HEX, OpaqueTlv::value, "The sub-TLV's octets.");

  static final Form<TeConfig> ROUTER = router();
  static final Form<LinkTe> LINK = link();
  static final Form<InterAs> INTER_AS = interAs();
  static final Form<LargeTlvConfig> LARGE_TLVS = largeTlvs();

  private TeSettings() {}

  private static Form<TeConfig> router() {
    var all = new BuiltSection<TeConfig, TeConfig.Builder>("te", TeConfig.DEFAULT);
    var ipv4 = routerId(all, "router-id", Family.IPV4);
    var ipv6 = routerId(all, "ipv6-router-id", Family.IPV6);
    all.add(
            "as",
            number(0, MOST_32_BITS),
            TeConfig::as,
            TeConfig.Builder::as,
            "This router's autonomous system, which inter-AS links need.")
        .byDefault("none");
    all.add(
        "admin-groups",
        integer(0, TeConfig.MOST_GROUPS - 1)
            .byName("name", JsonSchema.matching("[A-Za-z][\\w.-]*")),
        te -> new TreeMap<>(te.groupNames()),
        TeConfig.Builder::groupNames,
        "Names for administrative groups.");
    all.add(
        "damping",
        time(100, 3_600_000),
        TeConfig::damping,
        TeConfig.Builder::damping,
        "The least time between two advertisements of changes to unreserved bandwidth.");
    all.add(
        "scope",
        SCOPE,
        TeConfig::domainWide,
        TeConfig.Builder::domainWide,
        "How far the router IDs are advertised.");
    all.add(
        "capabilities",
        capability().list(),
        TeConfig::capabilities,
        TeConfig.Builder::capabilities,
        "Sub-TLVs of TLV 242 to advertise for another program.");
    return all.form(given ->
        all.fill(given, TeConfig.builder())
            .routerIds(
                Stream.of(ipv4.find(given), ipv6.find(given)).filter(Objects::nonNull).toList())
            .build());
  }

  private static Setting<IpAddress> routerId(
      Section<TeConfig> section, String name, Family family) {
    return section
        .add(
            name,
            Forms.address(family).readBy(value -> routerId(value, family)),
            te ->
                te.routerIds().stream()
                    .filter(id -> id.family() == family)
                    .findFirst()
                    .orElse(null),
            "The " + family + " TE router ID.")
        .byDefault("the loopback's address");
  }

  private static IpAddress routerId(Value value, Family family) throws FileException {
    IpAddress address = value.as(IpAddress::parse);
    if (address.family() != family
        || address.isUnspecified()
        || !IpPrefix.host(address).isRoutable()) {
      throw value.error("expected a routable " + family + " address");
    }
    return address;
  }

  private static Form<LinkTe> link() {
    var all = new BuiltSection<LinkTe, LinkTe.Builder>("linkTe", LinkTe.NONE);
    all.add(
        "te-metric",
        integer(0, ExtendedIsReach.MAX_METRIC),
        LinkTe::metric,
        LinkTe.Builder::metric,
        "The metric for constrained paths. Without one they use the IGP metric.");
    all.add(
        "max-bandwidth",
        BANDWIDTH,
        LinkTe::maxBandwidth,
        LinkTe.Builder::maxBandwidth,
        "The link's capacity.");
    all.add(
        "max-reservable-bandwidth",
        BANDWIDTH,
        LinkTe::maxReservable,
        LinkTe.Builder::maxReservable,
        "The most that may be reserved.");
    all.add(
            "unreserved-bandwidth",
            BANDWIDTH.some(),
            te ->
                te.unreserved().stream().allMatch(each -> each.equals(te.maxReservable()))
                    ? null
                    : te.unreserved(),
            LinkTe.Builder::unreserved,
            "What is still free: one value, or eight for priorities 0 to 7.")
        .byDefault("what is reservable");
    all.add(
        "admin-groups",
        TEXT.described("a name or number")
            .list()
            .as(Set::copyOf, names -> names.stream().sorted().toList()),
        LinkTe::groups,
        LinkTe.Builder::groups,
        "The administrative groups that the link is in.");
    all.add(
        "srlgs",
        number(0, MOST_32_BITS).list(),
        LinkTe::srlgs,
        LinkTe.Builder::srlgs,
        "The shared risk link groups that the link is in.");
    all.add(
        "delay",
        DELAY,
        LinkTe::delay,
        LinkTe.Builder::delay,
        "The link's delay in this direction.");
    all.add(
        "min-delay",
        DELAY,
        LinkTe::minDelay,
        LinkTe.Builder::minDelay,
        "Its least delay, which goes together with `max-delay`.");
    all.add("max-delay", DELAY, LinkTe::maxDelay, LinkTe.Builder::maxDelay, "Its greatest delay.");
    all.add(
        "sub-tlvs",
        SUB_TLV.form(TeSettings::subTlv).list(),
        LinkTe::subTlvs,
        LinkTe.Builder::subTlvs,
        "More sub-TLVs to advertise for another program.");
    return all.form(LinkTe::builder, LinkTe.Builder::build);
  }

  private static Form<InterAs> interAs() {
    var all =
        new BuiltSection<InterAs, InterAs.Builder>(
            "interAs", InterAs.builder(1, List.of(IpAddress.parse("192.0.2.1"))).build());
    var as =
        all.add(
                "remote-as",
                number(1, MOST_32_BITS),
                InterAs::remoteAs,
                "The autonomous system at the far end.")
            .required();
    var ids =
        all.add(
                "remote-router-id",
                ADDRESS.some(),
                InterAs::remoteIds,
                "The TE router IDs of the border router there, at most one of each family.")
            .required();
    all.add(
        "remote-address",
        ADDRESS.some(),
        InterAs::remoteAddresses,
        InterAs.Builder::remoteAddresses,
        "That router's addresses on the link.");
    all.add(
        "scope",
        SCOPE,
        InterAs::domainWide,
        InterAs.Builder::domainWide,
        "How far the link is advertised.");
    all.add(
        "reverse",
        LINK,
        InterAs::reverse,
        InterAs.Builder::reverse,
        "The attributes of the far router's direction, which are advertised on its behalf.");
    return all.form(given -> all.fill(given, InterAs.builder(as.in(given), ids.in(given))).build());
  }

  private static Form<TeConfig.Capability> capability() {
    var all =
        new Section<>("capability", new TeConfig.Capability(new OpaqueTlv(0, Octets.EMPTY), false));
    all.include(SUB_TLV, TeConfig.Capability::subTlv);
    var scope =
        all.add(
            "scope", SCOPE, TeConfig.Capability::domainWide, "How far the sub-TLV is advertised.");
    return all.form(given -> new TeConfig.Capability(subTlv(given), scope.in(given)));
  }

  private static OpaqueTlv subTlv(Settings given) throws FileException {
    return new OpaqueTlv(TYPE.in(given), VALUE.in(given));
  }

  private static Form<LargeTlvConfig> largeTlvs() {
    var all = new Section<>("largeTlvs", LargeTlvConfig.NONE);
    var types =
        all.add(
            "multi-part",
            integer(0, 255)
                .described("a TLV's type")
                .constrained("enum", LargeTlvConfig.TYPES)
                .list()
                .as(Set::copyOf, set -> set.stream().sorted().toList()),
            LargeTlvConfig::multiPart,
            "The TLVs that may be sent in several parts (RFC 9885): 22, 135, 141, 222, 235, 236 and 237.");
    var big =
        all.add(
            "big-tlv",
            bigTlv(),
            LargeTlvConfig::bigTlv,
            "Sends and reads Big TLV Containers. The whole area must have the same settings.");
    return all.form(given -> new LargeTlvConfig(types.in(given), big.find(given)));
  }

  private static Form<BigTlv> bigTlv() {
    var all =
        new Section<>(
            "bigTlv", new BigTlv(BigTlv.Glue.KEY, BigTlv.DEFAULT_TYPE, BigTlv.DEFAULT_TYPE, false));
    var glue =
        all.add(
                "glue",
                words(BigTlv.Glue.class),
                BigTlv::glue,
                "How a piece names the entry that it belongs to.")
            .required();
    var container =
        all.add(
            "container-type",
            integer(1, 255),
            BigTlv::containerType,
            "The Container's TLV type, for which no number has been assigned.");
    var capability =
        all.add(
            "capability-type",
            integer(1, 255),
            BigTlv::capabilityType,
            "The sub-TLV of TLV 242 by which a router says that it reads Containers.");
    var wait =
        all.add(
            "wait-for-all",
            FLAG,
            BigTlv::waitForAll,
            "Uses what Containers hold only once every reachable router supports them.");
    return all.form(given ->
        new BigTlv(glue.in(given), container.in(given), capability.in(given), wait.in(given)));
  }
}
