# Sourced by the launcher and the test script. Sets JAVA_HOME to a JDK 25 or newer, or exits.

is_recent_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r name value; do
    if [ "$name" = JAVA_VERSION ]; then
      value=${value#\"}
      [ "${value%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  is_recent_jdk "${JAVA_HOME:-}" && return
  on_path=$(command -v java) && on_path=$(readlink -f "$on_path")
  for JAVA_HOME in "${on_path%/bin/java}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    is_recent_jdk "$JAVA_HOME" && return
  done
  echo "tyet: no JDK 25 or newer was found; install one, or point JAVA_HOME at it" >&2
  exit 1
}

find_jdk
export JAVA_HOME
