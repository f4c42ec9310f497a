#!/bin/bash
# Usage: benchmarks/flow/samples.sh FOLDER [ANNEAL OPTION...]
# Places the sky130 and ISPD 2018 samples in FOLDER afresh, and has KLayout read and check each result.
# Needs Debian's klayout. The files stay in out/flow.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
folder=${1:?give the folder that holds sky130 and ispd18}
options=("${@:2}")
mkdir -p "$root/out/flow"

inspect() {
  echo -n "$1: "
  klayout -b -r "$here/inspect.py" -rd placed="$2" -rd lefs="$3"
}

# Takes a DEF and its LEFs.
place() {
  local def=$1 lef lefs="" flags=() placed
  placed=$root/out/flow/$(basename "$def")
  for lef in "${@:2}"; do
    flags+=(--lef "$lef")
    lefs+=${lefs:+,}$lef
  done
  node "$root/packages/cli/bin/anneal.js" place "$def" "${flags[@]}" -o "$placed" "${options[@]}" >/dev/null
  [[ $def == */floorplan.def ]] || inspect "$(basename "$def") as shipped" "$def" "$lefs"
  inspect "$(basename "$def") by anneal" "$placed" "$lefs"
}

sky130=("$folder/sky130/sky130hd.tlef" "$folder/sky130/sky130_fd_sc_hd_merged.lef")
place "$folder/sky130/floorplan.def" "${sky130[@]}"
place "$folder/sky130/placed.def" "${sky130[@]}"
place "$folder/ispd18/ispd18_test1.input.def" "$folder/ispd18/ispd18_test1.input.lef"
