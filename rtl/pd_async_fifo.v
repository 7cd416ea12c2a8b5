`default_nettype none
// A FIFO between two clocks, in block RAM. It holds DEPTH words, and one more at its output.
module pd_async_fifo #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 512  // a power of two, from 4
) (
    input  wire             clk_write,
    input  wire             rst,  // on clk_write, active high: empties both sides, even with no clk_read
    input  wire [WIDTH-1:0] i_data,
    input  wire             i_valid,
    output wire             o_ready,
    input  wire             clk_read,
    output reg  [WIDTH-1:0] o_data,
    output reg              o_valid,
    input  wire             i_ready
);
    localparam integer ADDRESS_W = $clog2(DEPTH);

    generate if (DEPTH < 4 || DEPTH != 1 << ADDRESS_W) begin : gen_check
        pd_error_DEPTH_must_be_a_power_of_two_from_4 u_error ();
    end endgenerate

    // The counts have a bit more than an address, to tell full from empty.
    localparam [ADDRESS_W:0] ZERO = 0, GRAY_LAP = 3 << (ADDRESS_W - 1);

    function [ADDRESS_W:0] gray(input [ADDRESS_W:0] count);
        gray = count ^ (count >> 1);
    endfunction

    // Registered, so that it cannot glitch. Its release needs no synchroniser: nothing on the
    // read side moves until a write has crossed.
    reg clear;
    always @(posedge clk_write) clear <= rst;

    reg  [ADDRESS_W:0] writes, writes_gray, reads, reads_gray;
    wire [ADDRESS_W:0] writes_seen, reads_seen;
    pd_sync #(.WIDTH(ADDRESS_W + 1)) u_writes (
        .clk(clk_read), .i_clear(clear), .i_level(writes_gray), .o_level(writes_seen)
    );
    pd_sync #(.WIDTH(ADDRESS_W + 1)) u_reads (
        .clk(clk_write), .i_clear(clear), .i_level(reads_gray), .o_level(reads_seen)
    );

    assign o_ready = !clear && writes_gray != (reads_seen ^ GRAY_LAP);
    wire   write   = i_valid && o_ready;
    wire   read    = reads_gray != writes_seen && (i_ready || !o_valid);

    reg [WIDTH-1:0] words [0:DEPTH-1];
    always @(posedge clk_write) if (write) words[writes[ADDRESS_W-1:0]] <= i_data;
    always @(posedge clk_read) if (read) o_data <= words[reads[ADDRESS_W-1:0]];

    always @(posedge clk_write or posedge clear) begin
        if (clear) begin
            writes      <= ZERO;
            writes_gray <= ZERO;
        end else if (write) begin
            writes      <= writes + 1'b1;
            writes_gray <= gray(writes + 1'b1);
        end
    end

    always @(posedge clk_read or posedge clear) begin
        if (clear) begin
            reads      <= ZERO;
            reads_gray <= ZERO;
            o_valid    <= 1'b0;
        end else if (read) begin
            reads      <= reads + 1'b1;
            reads_gray <= gray(reads + 1'b1);
            o_valid    <= 1'b1;
        end else if (i_ready) begin
            o_valid <= 1'b0;
        end
    end
endmodule
`default_nettype wire
