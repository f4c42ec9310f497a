# Constraints for design.def, in nanoseconds and picofarads like cells.lib.
set period 3.4

create_clock -name main -period $period [get_ports clk]
set_clock_uncertainty 0.05 [get_clocks main]

set_input_delay -clock main [expr {0.2 * $period}] [get_ports {select[*] sample[*]}]
set_input_transition 0.1 [get_ports {select[*] sample[*]}]
set_output_delay -clock main [expr {0.2 * $period}] [all_outputs]
set_load 0.01 [all_outputs]
