#!/usr/bin/env bash
# Reruns the two experiments of Lindström, Geeraerts and Goossens, prints the figures, and draws their three
# scatter plots. Needs schedcheck on the path, and gnuplot. Usage: run.sh FOLDER [SEED]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
command -v gnuplot > /dev/null || { echo "run.sh: gnuplot is needed (Debian: gnuplot-nox)" >&2; exit 2; }
mkdir -p "$1"
cd "$1"

for t_max in 6 8; do
  schedcheck generate --protocol paper --t-max $t_max --m 2 --count 5000 --seed "${2:-1}" > "sets-$t_max.jsonl"
  for algorithm in bf acbf; do
    schedcheck batch "sets-$t_max.jsonl" --sched edf --algo $algorithm --format csv \
      --output "$algorithm-$t_max.csv" --resume || [ $? -eq 1 ]
  done
  paste -d, "bf-$t_max.csv" "acbf-$t_max.csv" | awk -v t_max=$t_max -v points="points-$t_max.txt" -f "$here/summary.awk"
done
gnuplot "$here/plots.gnuplot"
echo "The plots are in $PWD"
