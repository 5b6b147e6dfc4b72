# The cores and the memory that a scheduler has given this job. Java finds only the limits of its own
# cgroup, while schedulers limit a cgroup above it, or merely state their allocation.

# Lowers $memory, in bytes, to a number in a unit of so many bytes. Anything else states no limit.
limit_memory() {
  [[ $1 =~ ^[1-9][0-9]{0,14}$ ]] || return 0
  [ -n "$memory" ] && [ "$memory" -le $(($1 * $2)) ] || memory=$(($1 * $2))
}

# Reads the limits of the cgroups listed in a file, and of those above them, under a mount point.
limit_memory_by_cgroups() {
  local controllers group file limit
  [ -r "$1" ] || return 0
  while IFS=: read -r _ controllers group; do
    case ",$controllers," in
      ,,) file=memory.max ;;
      *,memory,*) file=memory.limit_in_bytes group="/memory$group" ;;
      *) continue ;;
    esac
    while [ -n "$group" ]; do
      [ -r "$2$group/$file" ] && read -r limit <"$2$group/$file" && limit_memory "$limit" 1
      group=${group%/*}
    done
  done <"$1"
}

# Adds to $flags.
add_allocation_flags() {
  local cores memory= installed
  # SLURM, Grid Engine, PBS and LSF.
  cores=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-${NSLOTS:-${NCPUS:-${LSB_DJOB_NUMPROC:-}}}}}
  [[ $cores =~ ^[1-9][0-9]{0,4}$ ]] && flags+=("-XX:ActiveProcessorCount=$cores") || cores=1
  limit_memory "${SLURM_MEM_PER_NODE:-}" $((1 << 20))
  limit_memory "${SLURM_MEM_PER_CPU:-}" $((cores << 20))
  limit_memory_by_cgroups /proc/self/cgroup /sys/fs/cgroup
  [ -n "$memory" ] || return 0
  [ -r /proc/meminfo ] && read -r _ installed _ </proc/meminfo && limit_memory "$installed" 1024
  flags+=("-XX:MaxRAM=$memory")
}
