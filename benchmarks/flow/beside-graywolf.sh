#!/bin/bash
# Usage: benchmarks/flow/beside-graywolf.sh [FILL [DENSITY...]]
# Synthesises mac.v with qflow on a floorplan that the cells fill to FILL (default 0.7). Places it with graywolf, and
# with anneal on the same floorplan and pins, at each DENSITY or else at its default. Routes every result with qrouter.
# Needs Debian's qflow and klayout. TECH picks the cell library; the files stay in out/flow.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
fill=${1:-0.7}
densities=("${@:2}")
tech=${TECH:-osu035}
lef=/usr/share/qflow/tech/$tech/${tech}_stdcells.lef
work=$root/out/flow/$tech-$fill
TIMEFORMAT="%2R s (%2U s of CPU)"

# Prints the time that a command takes, and keeps its output in place.log.
timed() {
  { time "$@" >place.log 2>&1; } 2>&1 || { cat place.log >&2; return 1; }
}

# Routes mac.def in the current folder, and prints its figures.
report() {
  local failed figures
  figures=$(klayout -b -r "$here/inspect.py" -rd placed=mac.def -rd lefs="$lef") || { echo "$1: $figures"; return 1; }
  qrouter -noc -nog -s mac.cfg </dev/null >route.log 2>&1
  failed=$(sed -n 's/^Final: No failed.*/0/p; s/^Final: Failed net routes: //p' route.log)
  echo "$1: $2, ${failed:?qrouter did not finish} failed nets, $figures"
}

rm -rf "$work"
mkdir -p "$work"/{source,synthesis,layout,log}
cd "$work"
cp "$here/mac.v" source/
[[ $fill == 1 ]] || echo "set initial_density = $fill" >project_vars.sh
qflow -T "$tech" synthesize place mac >log/qflow.log 2>&1 || { tail log/qflow.log >&2; exit 1; }

# qflow does not time graywolf, so it runs once more, alone, on the same input and seed.
mkdir graywolf
cp layout/mac.{cel,par,cfg,def} graywolf/
cd graywolf
took=$(timed graywolf -n mac)
report graywolf "$took"

for density in "${densities[@]:-}"; do
  mkdir "$work/anneal$density"
  cd "$work/anneal$density"
  cp ../layout/mac.cfg .
  took=$(timed node "$root/packages/cli/bin/anneal.js" place ../layout/mac.def --lef "$lef" -o mac.def \
    ${density:+--density "$density"})
  report "anneal${density:+ at density $density}" "$took"
done
