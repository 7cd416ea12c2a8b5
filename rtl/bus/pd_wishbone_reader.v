`default_nettype none
// Reads each of pd_fetch's bursts in one pipelined Wishbone B4 cycle.
module pd_wishbone_reader (
    input  wire        clk,
    input  wire        rst,  // synchronous, active high
    // See pd_fetch
    input  wire        i_request,
    input  wire [29:0] i_address,
    input  wire [7:0]  i_length,
    output reg         o_valid,
    output reg  [31:0] o_data,
    output reg         o_error,
    output reg         o_last,
    output reg         m_wb_cyc,
    output reg         m_wb_stb,
    output wire        m_wb_we,
    output wire [31:0] m_wb_adr,  // in bytes
    output wire [3:0]  m_wb_sel,
    input  wire [31:0] m_wb_dat_r,
    input  wire        m_wb_ack,
    input  wire        m_wb_err,
    input  wire        m_wb_stall
);
    reg [7:0] word, sent, answered;

    // Some interconnects answer nothing after an error, so it ends the cycle.
    wire ends = m_wb_err || (m_wb_ack && answered == i_length);

    initial {m_wb_cyc, m_wb_stb} = 2'b00;  // a slave may look before the first clock of reset
    always @(posedge clk) begin
        o_valid <= m_wb_cyc && (m_wb_ack || m_wb_err);
        o_data  <= m_wb_dat_r;
        o_error <= m_wb_err;
        o_last  <= ends;

        if (!m_wb_stall) begin
            word <= word + 1'b1;
            sent <= sent + 1'b1;
            if (sent == i_length) m_wb_stb <= 1'b0;
        end
        if (m_wb_ack) answered <= answered + 1'b1;
        if (ends) {m_wb_cyc, m_wb_stb} <= 2'b00;

        if (i_request) begin
            {m_wb_cyc, m_wb_stb} <= 2'b11;
            {sent, answered}     <= 16'd0;
            word                 <= i_address[7:0];
        end
        if (rst) {m_wb_cyc, m_wb_stb} <= 2'b00;
    end

    assign m_wb_adr = {i_address[29:8], word, 2'd0};
    assign m_wb_we  = 1'b0;
    assign m_wb_sel = 4'hF;
endmodule
`default_nettype wire
