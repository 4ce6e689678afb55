#!/bin/bash
# Runs `dscip bench latency` between two hosts of this machine. Each agent has a network namespace, joined to the
# coordinator's by a veth pair, and a monotonic clock of its own. Arguments go to the benchmark. Needs root and iproute2.
set -euo pipefail

# Everything happens in namespaces that end with this script.
if [ -z "${DSCIP_BENCH_INSIDE-}" ]; then
  DSCIP_BENCH_INSIDE=1 exec unshare --net --mount --pid --fork --kill-child --mount-proc bash "$0" "$@"
fi

cli="$(dirname "$0")/../dist/cli.js"
DSCIP_TOKEN=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
export DSCIP_TOKEN
mkdir -p /run/netns
mount -t tmpfs none /run/netns
ip link set lo up

for host in 1 2; do
  ip netns add "host$host"
  ip link add "to$host" type veth peer name uplink netns "host$host"
  ip address add "10.77.$host.1/24" dev "to$host"
  ip -n "host$host" address add "10.77.$host.2/24" dev uplink
  ip link set "to$host" up
  ip -n "host$host" link set uplink up
  ip netns exec "host$host" unshare --time --fork --monotonic "${host}000" \
    node "$cli" agent "10.77.$host.1:7000" --name "host$host" --threads 1 --retry-for 3600 --once --quiet &
done

node "$cli" bench latency --listen 0.0.0.0:7000 "$@"
