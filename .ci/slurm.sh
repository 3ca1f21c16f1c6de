#!/usr/bin/env bash
# Runs a study on a real one-node Slurm, cancels a task, submits again, and compares the results
# with a plain run. It needs root, and takes the path of the `mh` binary from $MH.
set -euo pipefail
MH=$(realpath "${MH:?set MH to the path of the mh binary}")

if ! type slurmctld slurmd sbatch munged >/dev/null 2>&1; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        slurmctld slurmd slurm-client munge >/dev/null
fi

work=$(mktemp -d)
chmod 755 "$work"
export SLURM_CONF=$work/slurm.conf
daemons=()

stop() {
    local status=$?
    if ((status)); then tail -n 20 "$work"/*.log "$work"/*/slurm/*.log || true; fi
    if ((${#daemons[@]})); then
        timeout 10 scancel --user=root --signal=KILL --full 2>/dev/null || true
        kill "${daemons[@]}" 2>/dev/null || true
        wait
    fi
    rm -rf "$work"
}
trap stop EXIT

fail() {
    echo "slurm: $*" >&2
    exit 1
}

# await WHAT COMMAND...: waits up to 90 seconds for the command to succeed.
await() {
    local what=$1 deadline=$((SECONDS + 90))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "gave up waiting for $what"
        sleep 0.2
    done
}

start_cluster() {
    # The daemons listen on the address of the host's name.
    local host
    host=$(hostname -s)
    grep -Eq "^127\.0\.0\.1[[:space:]](.*[[:space:]])?$(hostname)([[:space:]]|$)" /etc/hosts ||
        fail "/etc/hosts must give $(hostname) the address 127.0.0.1, to keep Slurm on loopback"
    cat >"$SLURM_CONF" <<CONF
ClusterName=mh
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=26817
SlurmdPort=26818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=11
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=ALL Default=YES State=UP
CONF
    mkdir "$work/state" "$work/spool"
    mungekey --create --keyfile="$work/munge.key"
    munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
        --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" &>"$work/munge.log" &
    daemons+=($!)
    await munge test -S "$work/munge.socket"
    slurmctld -D &>"$work/slurmctld.log" &
    daemons+=($!)
    slurmd -D &>"$work/slurmd.log" &
    daemons+=($!)
    await "the node" node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ $(squeue --noheader && echo end) == end ]]; }
has_a_run() { [[ -n $(find "$1/runs" -size +0 -type f 2>/dev/null) ]]; }
without_seconds() { sed 's/,[^,]*$//' "$1/runs.csv"; }

start_cluster
cd "$work"
study=(run --algorithm gwo,mcgwo --problem cec2017:21-30 --dim 30 --runs 6 --evaluations 6e5)
out="Ann's \"best\" 100%a runs"

echo "slurm: an array whose first task is cancelled while it runs"
# Held, so that the first record can only be the first task's.
array=$("$MH" "${study[@]}" --out "$out" --slurm 3 --partition test --time 10 --sbatch=--hold |
    sed -n 's/^Submitted job \([0-9]*\): shards 1-3 of 3$/\1/p')
scontrol release "${array}_1"
await "a run" has_a_run "$out"
scancel "${array}_1"
scontrol release "${array}_2,${array}_3"
await "the jobs" queue_is_empty
grep -q "Run the same command to resume" "$out/slurm/run-${array}_1.log" ||
    fail "the cancelled task did not say how to resume"
made=$(($(wc -l <"$out/runs.csv") - 1))
((made > 80 && made < 120)) || fail "the report job found $made runs, not 81 to 119"
"$MH" status "$out" | grep "120 runs: $made done, 0 failed"

echo "slurm: submitting again, with two threads to a task"
"$MH" "${study[@]}" --out "$out" --slurm 3 --threads 2 | grep "shards 1 of 3"
await "the jobs" queue_is_empty
"$MH" "${study[@]}" --out plain >/dev/null
cmp <(without_seconds "$out") <(without_seconds plain)
(($(cat "$out"/runs/*.jsonl | wc -l) == 120)) || fail "a finished run was made again"
test -s "$out/report.html"

echo "slurm: a reproduction, through the printed script"
"$MH" reproduce cgwo --problem cec2017:3 --runs 1 --out paper --slurm 2 --print-script | sh
await "the jobs" queue_is_empty
grep -c '^cgwo,' paper/verdicts.csv | grep -qx 3

echo "slurm: an array beyond the cluster's limit"
! "$MH" "${study[@]}" --out large --slurm 11 2>refusal || fail "the array was accepted"
grep MaxArraySize refusal

echo "slurm: passed"
