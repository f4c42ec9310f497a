#!/bin/bash
# Usage: benchmarks/flow/route.sh [UTILIZATION [ANNEAL OPTION...]]
# Takes mac.v from Verilog to a routed layout with yosys, anneal and qrouter, and has KLayout check the placement.
# Needs Debian's yosys, qrouter, klayout and qflow-tech-osu035. The files stay in out/flow.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
utilization=${1:-0.6}
cells=/usr/share/qflow/tech/osu035/osu035_stdcells
work=$root/out/flow/mac-$utilization
mkdir -p "$work"
cd "$work"

yosys -q -l synthesis.log -p "synth -flatten -top mac; dfflibmap -liberty $cells.lib; abc -liberty $cells.lib;
  opt_clean -purge; write_verilog netlist.v" "$here/mac.v"

node "$root/packages/cli/bin/anneal.js" place netlist.v --lef "$cells.lef" --utilization "$utilization" \
  -o placed.def "${@:2}"
klayout -b -r "$here/inspect.py" -rd placed=placed.def -rd lefs="$cells.lef"

cat >route.tcl <<END
read_lef $cells.lef
vdd vdd
gnd gnd
read_def placed.def
qrouter::standard_route routed.def false
quit
END
qrouter -noc -nog -s route.tcl </dev/null >route.log 2>&1
grep -a '^Final' route.log
grep -aq '^Final: No failed' route.log
# qrouter can route a net and then fail to write it.
nets=$(sed -n 's/^NETS \([0-9]*\).*/\1/p' placed.def)
wired=$(sed -n '/^NETS/,/^END NETS/p' routed.def | grep -c '+ ROUTED')
echo "$wired of $nets nets have wires in routed.def"
((wired == nets))
