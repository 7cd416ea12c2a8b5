// For any master, any memory that answers only what it was asked, and whatever the display does meanwhile:
// the registers answer each access in the next clock, and each of the reader's cycles is legal and whole.
module wishbone_proof (
    input wire        clk, rst,
    input wire        cyc, stb, we,
    input wire [11:0] adr,
    input wire [31:0] dat_w, base,
    input wire [3:0]  sel,
    input wire [5:0]  display,
    input wire        m_ack, m_err, m_stall, vblank, wanted, deep, room,
    input wire [1:0]  repeats,
    input wire [12:0] width, height,
    input wire [15:0] stride
);
    reg started = 0, steady = 0;
    always @(posedge clk) {started, steady} <= {started || rst, started && !rst};

    // ---- The registers

    wire        ack, err, stall, mapped;
    wire [31:0] dat_r, write_data, read_data;
    wire [9:0]  address;
    wire [3:0]  write;
    pd_wishbone_target target (
        .clk(clk), .rst(rst), .s_wb_cyc(cyc), .s_wb_stb(stb), .s_wb_we(we), .s_wb_adr(adr), .s_wb_sel(sel),
        .s_wb_dat_w(dat_w), .s_wb_dat_r(dat_r), .s_wb_ack(ack), .s_wb_err(err), .s_wb_stall(stall),
        .o_address(address), .o_write(write), .o_data(write_data), .i_data(read_data), .i_mapped(mapped)
    );
    pd_registers #(.MEMORY(0)) registers (
        .clk(clk), .rst(rst), .i_address(address), .i_write(write), .i_data(write_data), .o_data(read_data),
        .o_mapped(mapped), .i_width(width), .i_height(height), .i_first_base(base), .i_link_up(display[0]),
        .i_backlight(display[1]), .i_off(display[2]), .i_vblank(display[3]), .i_underflow(display[4]),
        .i_bus_error(display[5])
    );

    wire taken = cyc && stb && !stall;
    always @(posedge clk) if (started) begin
        assert (write == (taken && we ? sel : 4'd0) && address == adr[11:2] && write_data == dat_w);
        assert (ack == (steady && cyc && $past(taken && adr < 32)));
        assert (err == (steady && cyc && $past(taken && adr >= 32)));
        if (ack) assert (dat_r == $past(read_data));
        assert (stall == (steady && $past(taken)));

        cover (steady && err && $past(ack, 2) && $past(stall && stb, 2));
    end

    // ---- The reader

    wire        request, beat, beat_error, beat_last, m_cyc, m_stb, m_we;
    wire [29:0] burst_address;
    wire [7:0]  burst_length;
    wire [31:0] m_adr;
    pd_fetch #(.BURST(256)) fetch (
        .clk(clk), .rst(rst), .i_width(width), .i_height(height), .i_vblank(vblank), .i_wanted(wanted),
        .i_base(base), .i_stride(stride), .i_deep(deep), .i_repeats(repeats), .o_request(request),
        .o_address(burst_address), .o_length(burst_length), .i_valid(beat), .i_error(beat_error),
        .i_last(beat_last), .i_room(room)
    );
    pd_wishbone_reader reader (
        .clk(clk), .rst(rst), .i_request(request), .i_address(burst_address), .i_length(burst_length),
        .o_valid(beat), .o_error(beat_error), .o_last(beat_last), .m_wb_cyc(m_cyc), .m_wb_stb(m_stb),
        .m_wb_we(m_we), .m_wb_adr(m_adr), .m_wb_dat_r(32'd0), .m_wb_ack(m_ack), .m_wb_err(m_err),
        .m_wb_stall(m_stall)
    );
    (* hierconn *) wire [1:0] \fetch.state ;
    (* hierconn *) wire [7:0] \reader.sent , \reader.answered ;

    reg  [8:0] asked, answered;
    wire [8:0] words        = burst_length + 1;
    wire [8:0] asked_now    = asked + (m_stb && !m_stall);
    wire [8:0] answered_now = answered + m_ack;
    always @(posedge clk) {asked, answered} <= m_cyc ? {asked_now, answered_now} : 18'd0;

    wire [1:0] stages = request + m_cyc + (beat && beat_last && steady);
    always @(posedge clk) if (started) begin
        if (m_cyc && (m_ack || m_err)) assume (answered < asked_now && !(m_ack && m_err));

        assert (!m_we && m_stb == (m_cyc && asked < words));
        if (m_stb) assert (m_adr == {burst_address + asked, 2'd0});
        if (request || m_cyc) assert (burst_address[9:0] + burst_length < 1024 && burst_address[7:0] + words <= 256);
        if (!steady) assert (!m_cyc);
        // Only an error ends a cycle before its last answer.
        if (steady && $past(m_cyc)) begin
            assert (m_cyc == $past(!m_err && answered_now < words));
            assert ($stable(burst_address) && $stable(burst_length));
        end
        // One burst at a time, and the reader waits only while that burst is under way.
        assert (stages == (\fetch.state == 2) && \fetch.state != 3);

        // For the induction
        if (m_cyc) assert (answered <= asked && asked <= words && answered < words && \reader.answered == answered);
        if (m_stb) assert (\reader.sent == asked);

        cover (steady && $past(m_cyc && !wanted && !m_stb && !m_err) && !m_cyc && words == 3);
        cover (m_cyc && asked == 3 && answered == 0);
    end
endmodule
