# Shared by the launchers of a checkout and of a package. docs/performance.md gives the reasons for the options.

common_options="-XX:+UseCompactObjectHeaders -XX:-UsePerfData -XX:+ExitOnOutOfMemoryError"
# The cache must hold no machine code: that suits only the processor that recorded it, and Java does not check.
common_options="$common_options -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching"
router_options="$common_options -XX:+UseSerialGC -Xms24m -Xmn8m -XX:MaxTenuringThreshold=1 -XX:TieredStopAtLevel=1
  -XX:CompileThresholdScaling=0.2 -XX:MaxRAMPercentage=75"
simulator_options="$common_options -XX:+UseParallelGC -XX:InitialRAMPercentage=10 -XX:MaxRAMPercentage=75"
# Or the young generation would grow with the machine. A heap that the user has capped may be smaller than this.
case "${TYET_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-Xmx*) ;;
  *) simulator_options="$simulator_options -XX:MaxNewSize=256m" ;;
esac

# record_cache JAVA JAR CACHE: records the ahead-of-time cache, which suits that one jar and runtime.
record_cache() {
  # shellcheck disable=SC2086 # A list of words.
  "$1" $router_options -XX:-AOTRecordTraining -XX:AOTCacheOutput="$3" -jar "$2" rehearse </dev/null
}

# run_tyet JAVA JAR CACHE ARGUMENT...: the cache only saves time, so Tyet runs without it too.
run_tyet() {
  java=$1 jar=$2 cache=$3
  shift 3
  options=$router_options
  if [ "${1:-}" = sim ]; then
    options=$simulator_options
    # Java would print a warning where the kernel has no huge pages to give.
    if grep -qs '\[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then options="$options -XX:+UseTransparentHugePages"; fi
  fi
  if [ -s "$cache" ]; then set -- "-XX:AOTCache=$cache" "-Xlog:aot*=off" -jar "$jar" "$@"; else set -- -jar "$jar" "$@"; fi
  # shellcheck disable=SC2086 # Both are lists of words.
  exec "$java" $options ${TYET_JAVA_OPTS:-} "$@"
}
