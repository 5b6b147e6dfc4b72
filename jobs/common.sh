# shellcheck shell=bash
# Shared by the scripts in this folder, which set $home to the folder above before they source it.

. "${home:?}/jobs/allocation.sh"

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

# A file's path with every link followed. Before 12.3, macOS has no readlink -f.
real_path() {
  local file=$1 link
  while link=$(readlink "$file"); do [[ $link = /* ]] && file=$link || file=$(dirname "$file")/$link; done
  echo "$(CDPATH='' cd -P "$(dirname "$file")" && pwd)/${file##*/}"
}

# Java reads file names in the locale's encoding, and the C locale has no accents. RHEL 7 has no
# C.UTF-8. English comes next, since the system's error messages are quoted.
use_utf8_locale() {
  local installed language
  [ "${OSTYPE:0:6}" != darwin ] || return 0
  # Systems without the command, such as Alpine, know C.UTF-8.
  installed=$(locale -a 2>/dev/null) || installed=C.UTF-8
  for language in C en_US 'en_[A-Z]+' '[A-Za-z_]+'; do
    if [[ $'\n'$installed$'\n' =~ $'\n'(${language}[.](utf8|UTF-8))$'\n' ]]; then
      export LC_ALL=${BASH_REMATCH[1]}
      return
    fi
  done
}

# An unpacked release has lib/; a checkout builds into target/.
if [ -f "$home/pom.xml" ]; then
  built="$home/target"
else
  built="$home"
fi
jar="$built/unshade.jar"

# Sets $java, and $binary: the same with every link followed.
find_java() {
  local release
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "Java was not found; install a JDK of version 17 or later, or set JAVA_HOME to one"
  binary=$(real_path "$java")
  # An older Java would speak only of class file versions. Java 8 has its binary in jre/bin.
  for release in "${binary%/*/*}/release" "${binary%/jre/bin/*}/release"; do
    if [ -r "$release" ] && [[ $(<"$release") =~ JAVA_VERSION=\"(([0-9]+)[^\"]*) ]]; then
      [ "${BASH_REMATCH[2]}" -ge 17 ] ||
        fail "$java is Java ${BASH_REMATCH[1]}; install a JDK of version 17 or later, or set JAVA_HOME to one"
    fi
  done
}

# Sets $submit and $spark_home, or returns false.
find_spark() {
  submit=$(command -v "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit") || return 1
  spark_home=$(real_path "$submit")
  spark_home=${spark_home%/*/*}
  spark_home=${SPARK_HOME:-$spark_home}
}

# Of the Hadoop in a folder of jars; nothing if there is none.
hadoop_version() {
  local found=("$1"/hadoop-client-api-*.jar) ending
  [ -f "${found[0]}" ] && ending=${found[0]##*-api-} && echo "${ending%.jar}"
}

# Where jobs/add-s3 puts the connector for the Hadoop in a folder of jars.
s3_folder() {
  echo "$built/s3/$(hadoop_version "$1")"
}

is_built() {
  [ ! -f "$home/pom.xml" ] ||
    { [ -f "$jar" ] && [ -d "$built/lib" ] &&
      [ -z "$(find "$home/pom.xml" "$home"/src/main/{java,resources} -newer "$jar" -print -quit)" ]; }
}

# Builds a checkout whose jar is missing or older than its sources. Of several scripts that start
# at once, on any machines, one builds and the others wait.
build_if_needed() {
  local lock="$built/building" builder
  [ ! -L "$lock" ] && is_built && return
  mkdir -p "$built"
  [ -w "$built" ] || fail "cannot write to $built; build a copy that you own"
  until ln -s "$HOSTNAME:$$" "$lock" 2>/dev/null; do
    builder=$(readlink "$lock")
    if [ "${builder%:*}" = "$HOSTNAME" ]; then
      ps -p "${builder#*:}" >/dev/null 2>&1 || rm -f "$lock"
    else
      find "$lock" -mmin +30 -delete 2>/dev/null
    fi
    sleep 1
  done
  trap 'rm -f "$built/building"' EXIT
  if ! is_built; then
    command -v mvn >/dev/null || fail "Maven was not found; install it to build Unshade"
    echo "Building Unshade. The first build downloads Spark and takes a few minutes." >&2
    rm -rf "$jar" "${built:?}/lib"
    if ! (cd "$home" && mvn -B -Dquick -Dmaven.test.skip=true package) >"$built/build.log" 2>&1 </dev/null; then
      rm -f "$jar"
      grep -m 10 ERROR "$built/build.log" >&2
      fail "the build failed; it needs JDK 17 or later and Maven 3.8, and its log is $built/build.log"
    fi
  fi
  rm -f "$lock"
  trap - EXIT
}

# Sets $temporary. Java ignores TMPDIR, and in a container with a read-only root /tmp may not do.
find_temporary() {
  for temporary in "${TMPDIR:-}" /tmp /var/tmp /dev/shm; do
    [[ $temporary = /* && -d $temporary && -w $temporary ]] && return
  done
  temporary=/tmp
}

# Sets $flags, and $archive: the file of preloaded classes that belongs to this JVM and this jar.
set_jvm_flags() {
  local package name
  flags=(-XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -XX:-UsePerfData
    -XX:+UseG1GC
    # G1 would grow the heap by gigabytes to spare a few short pauses, and fresh memory costs more.
    -XX:GCTimeRatio=4
    # Large pages, where Linux offers them, make fresh memory cheaper.
    -XX:+UseTransparentHugePages
    # The JIT competes with the tasks for cores, and these make its work smaller.
    -XX:MaxVectorSize=32 -XX:FreqInlineSize=100 -XX:InlineSmallCode=800
    # Long loops leave the interpreter at once, and only the hottest code is compiled a second time.
    -XX:Tier3BackEdgeThreshold=2000 -XX:Tier3MinInvocationThreshold=1
    -XX:Tier4BackEdgeThreshold=500000 -XX:Tier4CompileThreshold=300000
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=2
    -Djava.awt.headless=true -Dfile.encoding=UTF-8 -Duser.language=en -Duser.country=US
    -Dio.netty.tryReflectionSetAccessible=true --enable-native-access=ALL-UNNAMED
    --sun-misc-unsafe-memory-access=allow -Xlog:disable -cp "$jar:$built/lib/*")
  for package in java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util \
    java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs \
    sun.util.calendar; do
    flags+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  add_allocation_flags
  use_utf8_locale
  find_temporary
  flags+=("-Djava.io.tmpdir=$temporary")
  name=$({ echo "$binary $jar" && date -r "$binary" +%s && date -r "$jar" +%s; } | cksum)
  archive="$built/cache/classes-${name%% *}.jsa"
  # In a Python package, pip would not remove it.
  [ -e "$archive" ] || { [ -w "$built" ] && [ ! -f "$home/../__init__.py" ]; } ||
    archive="${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/unshade/${archive##*/}"
  # A local Spark then neither looks up this machine's name nor listens beyond it.
  local_spark=(SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost)
}

# Empties $local_spark if the arguments name a master elsewhere, whose executors must reach the driver.
allow_remote_master() {
  # shellcheck disable=SC2034 # The scripts use it.
  case " $* " in
    *" --master"[=\ ]local*) ;;
    *" --master"[=\ ]*) local_spark=() ;;
  esac
}

record_classes() {
  [ -e "$archive" ] || "$BASH" "$home/jobs/warm-up"
}

# Adds to $flags. The parallel collector touches less memory than G1, but divides the heap in two.
# So it is used only if its young part is at most a sixth, and the user has not tuned the JVM.
choose_collector() {
  [[ ${UNSHADE_HEAP:+-X}${UNSHADE_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} != *-X* ]] ||
    return 0
  limit_cores "$(usable_cores)" 1
  limit_by_installed_memory
  [ -n "$cores" ] && [ "${memory:-0}" -ge $((cores * 2000 << 20)) ] || return 0
  flags+=(-XX:-UseG1GC -XX:+UseParallelGC "-Xmn$((cores * 200))m")
}

# Adds the heap's limit and the user's own flags to $flags.
add_user_flags() {
  local more
  read -r -a more <<<"${UNSHADE_JAVA_OPTS:-}"
  flags+=(-XX:MaxRAMPercentage=60 ${UNSHADE_HEAP:+"-Xmx$UNSHADE_HEAP"} "${more[@]}")
}

# Adds all that a job needs to $flags, the user's last.
add_run_flags() {
  # Mapping the archive at its own address saves half a second.
  [ -s "$archive" ] &&
    flags+=("-XX:SharedArchiveFile=$archive" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
  flags+=(-cp "$jar:$built/lib/*:$(s3_folder "$built/lib")/*${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}")
  flags+=(-XX:InitialRAMPercentage=4)
  add_user_flags
}
