#!/usr/bin/env bash
# Installs a finished build, unpacks its .deb, and runs both away from the checkout. Usage: package_test.sh BUILD
set -euo pipefail
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cmake --install "$build" --prefix installed > /dev/null
cpack --config "$build/CPackConfig.cmake" -B packages > /dev/null
dpkg-deb --extract packages/*.deb unpacked
for prefix in installed unpacked/usr; do
  "$prefix/bin/schedcheck" "$prefix/share/doc/schedcheck/examples/tasks.json" --quiet
  manual=$(sed 's/\\-/-/g' "$prefix/share/man/man1/schedcheck.1")
  for command in check batch generate verify graph; do
    for flag in $("$prefix/bin/schedcheck" $command --help | grep -oP '^  (-\w,)?\K--[a-z-]+'); do
      grep -qe "$flag" <<< "$manual" || { echo "$flag is not in the man page" >&2; exit 1; }
    done
  done
done
