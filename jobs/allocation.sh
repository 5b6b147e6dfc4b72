# shellcheck shell=bash
# The cores and the memory that a scheduler has given this job. Java finds only the limits of its own
# cgroup, while schedulers limit a cgroup above it, or merely state their allocation.

# Lowers $memory, in bytes, to a number in a unit of so many bytes. Anything else states no limit.
limit_memory() {
  [[ $1 =~ ^[1-9][0-9]{0,14}$ ]] || return 0
  [ -n "$memory" ] && [ "$memory" -le $(($1 * $2)) ] || memory=$(($1 * $2))
}

# Lowers $cores to a number over a divisor, rounded up. Anything else states no limit.
limit_cores() {
  [[ $1/$2 =~ ^[1-9][0-9]{0,9}/[1-9][0-9]{0,9}$ ]] || return 0
  local limit=$((($1 + $2 - 1) / $2))
  [ -n "$cores" ] && [ "$cores" -le "$limit" ] || cores=$limit
}

# Reads the limits in one cgroup's folder, of either version.
limit_by_cgroup() {
  local file limit period
  for file in "$1/memory.max" "$1/memory.limit_in_bytes"; do
    [ -r "$file" ] && read -r limit <"$file" && limit_memory "$limit" 1
  done
  [ -r "$1/cpu.max" ] && read -r limit period <"$1/cpu.max" && limit_cores "$limit" "$period"
  [ -r "$1/cpu.cfs_quota_us" ] && read -r limit <"$1/cpu.cfs_quota_us" &&
    read -r period <"$1/cpu.cfs_period_us" && limit_cores "$limit" "$period"
  return 0
}

# Reads the limits of the cgroups listed in a file, and of those above them, under a mount point.
limit_by_cgroups() {
  local controllers group
  [ -r "$1" ] || return 0
  while IFS=: read -r _ controllers group; do
    case ",$controllers," in
      ,,) ;;
      *,memory,*) group="/memory$group" ;;
      *,cpu,*) group="/cpu$group" ;;
      *) continue ;;
    esac
    while [ -n "$group" ]; do
      limit_by_cgroup "$2$group"
      group=${group%/*}
    done
  done <"$1"
  # A container sees its own cgroup at the top.
  limit_by_cgroup "$2"
}

# The cores that this process may run on. nproc would answer with OpenMP's variables.
usable_cores() {
  OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null
}

# Lowers $memory to what the machine has. Only Linux says.
limit_by_installed_memory() {
  local installed
  [ -r /proc/meminfo ] && read -r _ installed _ </proc/meminfo && limit_memory "$installed" 1024
}

# Adds to $flags, and sets $cores and $memory, which are empty where nothing limits them.
add_allocation_flags() {
  cores='' memory=''
  # SLURM, Grid Engine, PBS and LSF.
  limit_cores "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-${NSLOTS:-${NCPUS:-${LSB_DJOB_NUMPROC:-}}}}}" 1
  limit_memory "${SLURM_MEM_PER_NODE:-}" $((1 << 20))
  limit_memory "${SLURM_MEM_PER_CPU:-}" $((${cores:-1} << 20))
  limit_by_cgroups /proc/self/cgroup /sys/fs/cgroup
  if [ -n "$cores" ]; then
    limit_cores "$(usable_cores)" 1
    flags+=("-XX:ActiveProcessorCount=$cores")
  fi
  [ -n "$memory" ] || return 0
  limit_by_installed_memory
  flags+=("-XX:MaxRAM=$memory")
}
