#!/usr/bin/env bash
# A CI step: fails unless every task file is proved schedulable, and draws each miss into artefacts/.
# Usage: check-task-sets.sh FILE...
set -u
mkdir -p artefacts
failed=0
for file in "$@"; do
  echo "== $file"
  schedcheck "$file" --time-limit 60 --quiet --gantt "artefacts/$(basename "$file").svg" || failed=1
done
exit $failed
