# What the scenarios have in common. They are scripts because they may have to run in an emulated
# guest, where a test's own JVM would be too slow. Each runs in mount and process namespaces of its
# own, which take everything with them at the end.
work=/run/work
# Under emulation, the warm-up and the compiling that it causes take half a minute for each daemon.
export TYET_JAVA_OPTS="-Dtyet.skipWarmUp=true -XX:CompileThresholdScaling=5"
mount -t tmpfs run /run
mkdir $work

on() { node=$1; shift; ip netns exec "$node" "$@"; }

# await WHAT COMMAND...: prints WHAT once the command succeeds, and ends the scenario if it never does.
await() {
  what=$1 pause=0.5 limit=$(($(date +%s) + ${patience:-300}))
  shift
  until "$@" >$work/last 2>&1; do
    if [ "$(date +%s)" -gt $limit ]; then
      echo "never: $what"
      tail -n 25 $work/last $work/*.log
      for node in $(ls /run/netns); do
        echo "on $node:"
        ip -n "$node" route show table all | grep -v 'table local'
        ip -n "$node" -M route 2>/dev/null
      done
      exit 1
    fi
    # Under emulation the tries are costly too, and take the processor from the daemons.
    sleep $pause
    pause=2
  done
  echo "$what"
}

# start NODE [NAME]: runs Tyet with the file NAME.yaml.
start() {
  ip netns exec "$1" "$tyet" run --config $work/"${2:-$1}".yaml --socket $work/"${2:-$1}".sock --state-dir $work/"${2:-$1}" >>$work/"${2:-$1}".log 2>&1 &
  echo $! >$work/"${2:-$1}".pid
}
