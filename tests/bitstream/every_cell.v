`default_nettype none
// A picture that needs every kind of logic cell and memory that is read back from a bitstream.
// Each line shows what the line above it stored. Its latency is 2.
module every_cell (
    input  wire        clk, rst,
    input  wire [11:0] i_x, i_y,
    input  wire [7:0]  i_frame,
    output reg  [23:0] o_rgb
);
    wire [20:0] unused_bits = {i_frame, i_x[11:7], i_y[11:4]};
    wire [6:0]  x = i_x[6:0];
    wire [3:0]  y = i_y[3:0];

    // Block RAM at each width. Each keeps two lines, and fills a whole block.
    wire [35:0] read[0:5];
    genvar g;
    generate for (g = 0; g < 6; g = g + 1) begin : gen_ram
        localparam integer WIDTH = g < 3 ? 1 << g : 9 << (g - 3), ADDRESS_W = 14 - g;
        (* ram_style = "block" *) reg [WIDTH-1:0] words[0:(1<<ADDRESS_W)-1];
        /* verilator lint_off WIDTH */
        /* verilator lint_off UNUSED */
        reg  [WIDTH-1:0]     word;
        wire [ADDRESS_W-2:0] place = {x, x};
        wire [35:0]          stored = {x, y, ~x, x + y, y, x ^ x >> 1 ^ y};
        always @(posedge clk) begin
            if (x < 90) words[{y[0], place}] <= stored;
            word <= words[{!y[0], place}];
        end
        assign read[g] = word;
        /* verilator lint_on UNUSED */
        /* verilator lint_on WIDTH */
    end endgenerate

    (* ram_style = "block" *) reg [7:0] rom[0:511];
    reg [7:0] from_rom;
    integer   k;
    /* verilator lint_off WIDTH */
    initial for (k = 0; k < 512; k = k + 1) rom[k] = k * 40503 >> 7;
    /* verilator lint_on WIDTH */
    always @(posedge clk) from_rom <= rom[{y[1:0], x}];

    reg [3:0] few[0:15];  // distributed RAM, where the family has it
    reg [3:0] earlier;
    always @(posedge clk) begin
        few[x[4:1]] <= x[6:3] ^ y;
        earlier     <= x < 4 ? 4'd0 : few[x[4:1]-4'd2];
    end

    localparam [127:0] TABLE = 128'h9e3779b97f4a7c15_f39cc0605cedc834;  // wide multiplexers
    reg       wide, less, falling, second_line, set_late;
    reg [6:0] difference;
    always @(posedge clk) begin
        wide        <= TABLE[x];
        less        <= x < {y, y[2:0]};
        difference  <= y[0] ? x - {y, 3'd5} : 7'h7f;
        second_line <= y != 0;
    end
    always @(negedge clk) falling <= wide ^ less;
    always @(posedge clk or posedge rst) begin
        if (rst) set_late <= 1'b1;
        else if (x == 40) set_late <= y[0];
    end

    wire [35:0] mixed = read[5] ^ read[4] << 3 ^ read[3] << 22 ^ read[2] << 31 ^ read[1] << 1 ^ read[0];
    wire [11:0] above = second_line ? mixed[35:24] ^ mixed[23:12] ^ mixed[11:0] : 12'd0;
    always @(posedge clk)
        o_rgb <= {from_rom ^ {difference, wide}, earlier ^ {falling, less, set_late && second_line, 1'b0}, above};
endmodule
`default_nettype wire
