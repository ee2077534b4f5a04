#!/usr/bin/env bash
# Runs the cluster examples for real: under GNU parallel, and on a one-node Slurm cluster that this script starts
# on loopback and stops again. Opt-in, as root, on Debian. Usage: cluster_test.sh BUILD
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
PATH=$(cd "$1" && pwd):/usr/sbin:$PATH
"$root/setup" packages slurm-wlm munge parallel
scratch=$(mktemp -d)
daemons=()
stop() {
  local status=$?
  [ ${#daemons[@]} -lt 3 ] || timeout 5 scancel --user=root || true
  [ $status -eq 0 ] || tail -n 15 "$scratch"/*.log "$scratch"/*/*.log || true
  [ ${#daemons[@]} -eq 0 ] || kill "${daemons[@]}" || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT
cd "$scratch"

await() {
  for _ in $(seq 600); do
    if eval "$1" > /dev/null 2>&1; then return; fi
    sleep 0.2
  done
  echo "timed out waiting for: $1" >&2
  return 1
}
steady() { sed -E 's/"seconds":[0-9.]+//' "$@"; }

schedcheck generate --t-max 8 --m 2 --count 10000 > sets.jsonl
schedcheck batch sets.jsonl --algo bf --output direct.jsonl || [ $? -eq 1 ]

"$root/examples/cluster/parallel.sh" sets.jsonl by-parallel 4 --algo bf --quiet
cmp <(steady direct.jsonl) <(steady by-parallel/results.jsonl)
echo "GNU parallel: the merged shards equal one run"

# Slurm binds to the address of the machine's name, so the daemons get a name of their own: localhost.
mkdir state spool
head -c 128 /dev/urandom > munge.key
chmod 600 munge.key
export SLURM_CONF=$scratch/slurm.conf
cat > slurm.conf << EOF
ClusterName=schedcheck
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket,cred_expire=5
SlurmUser=root
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
EOF
munged --foreground --force --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
  --pid-file "$scratch/munged.pid" --seed-file "$scratch/munged.seed" > munged.log 2>&1 &
daemons+=($!)
await "test -S munge.socket"
for daemon in slurmctld slurmd; do
  unshare --uts sh -c "hostname localhost && exec $daemon -D" > "$daemon.log" 2>&1 &
  daemons+=($!)
done
await "sinfo --noheader --format %T | grep -x idle"

read -r array _ < <("$root/examples/cluster/slurm.sh" sets.jsonl by-slurm 2 --algo bf)
await "test -s by-slurm/shard-0.jsonl"
scontrol requeue "${array}_0"
await "squeue --noheader --jobs ${array}_0 --format %T | grep -x PENDING"
done_before=$(wc -l < by-slurm/shard-0.jsonl)
[ "$done_before" -lt 5000 ] || { echo "the shard finished before it was requeued" >&2; exit 1; }
scontrol update JobId="${array}_0" StartTime=now
await "test -f by-slurm/results.jsonl"
cmp <(steady direct.jsonl) <(steady by-slurm/results.jsonl)
tr -d , < by-slurm/shard-0.log | grep -q "($done_before from an earlier run)"
echo "Slurm: the requeued task resumed after $done_before sets, and the merged shards equal one run"
