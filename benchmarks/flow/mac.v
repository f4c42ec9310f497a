// A multiply-accumulate unit with a small register file: registers, multiplexers and arithmetic in one design.
module mac (
    input clk,
    input reset,
    input write,
    input accumulate,
    input [2:0] write_address,
    input [2:0] left_address,
    input [2:0] right_address,
    input [11:0] data,
    output reg [27:0] sum
);
  reg [11:0] registers[0:7];
  reg [11:0] left, right;
  reg [23:0] product;

  always @(posedge clk) begin
    if (write) registers[write_address] <= data;
    left <= registers[left_address];
    right <= registers[right_address];
    product <= left * right;
    if (reset) sum <= 0;
    else if (accumulate) sum <= sum + product;
  end
endmodule
