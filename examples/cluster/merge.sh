#!/usr/bin/env bash
# Merges the shards of a batch into input order, and writes the result only if it is complete.
# Usage: merge.sh SETS.jsonl MERGED.jsonl SHARD.jsonl...
set -euo pipefail
sets=$1 merged=$2
shift 2
trap 'rm -f "$merged.part"' EXIT

# Every record starts {"schema":1,"index":N, and each shard is in order already.
LC_ALL=C sort --merge --stable -t: -k3,3n "$@" > "$merged.part"
expected=$(grep -Ecv '^[[:space:]]*($|#|//)' "$sets")
if ! awk -F '[:,]' -v expected="$expected" \
  '$4 != NR - 1 || !/"fingerprint":"x[0-9a-f]+"}$/ { bad = 1 } END { exit bad || NR != expected }' "$merged.part"; then
  echo "merge.sh: the shards do not hold each of the $expected sets once; resume the unfinished ones" >&2
  exit 2
fi
mv "$merged.part" "$merged"
