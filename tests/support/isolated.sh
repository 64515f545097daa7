#!/usr/bin/env bash
# Runs a command in a network namespace that has only loopback, so that it can reach no vehicle.
# Usage: tests/support/isolated.sh COMMAND... It needs Linux, unshare and ip.
set -euo pipefail
exec unshare --map-root-user --net sh -ec '
    test "$(ip -o link show up | wc -l)" = 0
    ip link set lo up multicast on
    ip route add 224.0.0.0/4 dev lo
    exec "$@"
' isolated "$@"
