// pd_edid_rom on a 400 kHz bus whose every bit has its own spike, hold and setup. Times are in ns.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
/* verilator lint_off ZERODLY */  // its delays are variables
module rom_bench #(
    parameter integer CLOCK_KHZ = 12000
);
    `include "bench.vh"

    localparam [7:0] WRITE = 8'hA0, READ = 8'hA1, SEGMENT = 8'h60;

    function [7:0] byte_at(input [14:0] address);
        byte_at = address[7:0] * 8'd37 + address[14:8] * 8'd11 + 8'd90;
    endfunction

    reg         clk = 0, rst = 1, scl = 1, host_sda = 1, scl_spike = 0, sda_spike = 0;
    reg  [8:0]  blocks = 5;
    reg  [31:0] fetched;  // as slow a memory as is allowed
    wire        sda_low;
    wire [14:0] address;
    wire        sda = host_sda && !sda_low;
    pd_edid_rom #(.CLOCK_KHZ(CLOCK_KHZ)) u_rom (
        .clk(clk), .rst(rst), .i_scl(scl ^ scl_spike), .i_sda(sda ^ sda_spike), .o_sda_low(sda_low),
        .i_blocks(blocks), .o_address(address), .i_data(fetched[31:24])
    );

    localparam integer PERIOD = 1000000 / CLOCK_KHZ;
    initial forever begin
        #(PERIOD / 2) clk = 0;
        #(PERIOD - PERIOD / 2) clk = 1;
    end
    always @(posedge clk) fetched <= {fetched[23:0], byte_at(address)};

    time scl_fell = 0;
    reg  spiky = 0;
    initial forever @(sda_low) if (!rst) begin
        `CHECK(!scl && $time - scl_fell <= 900, "SDA moves late, or while SCL is high")
        if (!spiky) begin
            `CHECK($time - scl_fell >= 300, "SDA is held for under 300 ns")
            `CHECK($time - scl_fell <= 300 + 2 * PERIOD || $time - scl_fell <= 6 * PERIOD, "SDA is held needlessly")
        end
    end

    // One spike for each bit, often close to SCL's rise and to the change of SDA just before it.
    event set_up;
    initial forever @(set_up) if (spiky) begin
        #(below(4) != 0 ? below(300) : below(1700)) {scl_spike, sda_spike} = 1 + below(2);
        #50 {scl_spike, sda_spike} = 0;
    end

    // From SCL high to SCL high. A slow fall makes SDA seem to move up to 300 ns before SCL.
    reg heard;
    task clock_bit(input level);
        integer early;
        begin
            early = !spiky && below(2) ? 300 : 0;
            #(600 + below(PERIOD)) if (below(2)) host_sda = level;  // else with the least setup
            #(early + 1) {scl, scl_fell} = {1'b0, $time};
            #1200 host_sda = level;
            -> set_up;
            #100 scl = 1;
            heard = sda;
        end
    endtask

    task start;
        begin
            clock_bit(1);
            #600 host_sda = 0;
            if (spiky) #300;  // a START is not told from a bit if a spike cuts its hold short
        end
    endtask

    task stop;
        begin
            clock_bit(0);
            #600 host_sda = 1;
            #1300 `CHECK(sda, "SDA is held after a STOP")
        end
    endtask

    reg [7:0] got;
    task exchange(input [7:0] value, input ninth);
        integer n;
        begin
            for (n = 7; n >= 0; n = n - 1) begin
                clock_bit(value[n]);
                got[n] = heard;
            end
            clock_bit(ninth);
        end
    endtask

    task send(input [7:0] value, input acknowledged);
        begin
            exchange(value, 1);
            `CHECK(got == value && heard == !acknowledged, "an acknowledge")
        end
    endtask

    task send_two(input [7:0] target, value);
        begin
            start;
            send(target, 1);
            send(value, 1);
        end
    endtask

    task read(input [6:0] segment, input [7:0] offset, input integer count);
        reg [14:0] at;
        integer    n;
        begin
            start;
            send(READ, 1);
            for (n = 0; n < count; n = n + 1) begin
                at = {segment, offset + n[7:0]};
                exchange(8'hFF, n == count - 1);
                `CHECK(got == (at < 128 * blocks ? byte_at(at) : 8'hFF), "a byte")
                `CHECK(heard == (n == count - 1), "the ROM holds the host's acknowledge")
            end
        end
    endtask

    task transfers;
        begin
            send_two(WRITE, 254);
            read(0, 254, 3);  // wraps
            stop;
            read(0, 1, 1);  // goes on after a STOP
            send_two(SEGMENT, 2);
            send(1, 1);
            send_two(WRITE, 127);
            send(9, 1);  // dropped
            read(2, 127, 2);  // runs past the last block
            stop;
            read(0, 129, 1);  // the STOP cleared the segment
            stop;
        end
    endtask

    integer n;
    initial begin
        // One clock of reset is enough, and a START may follow at once.
        @(posedge clk) #1 rst = 0;
        host_sda = 0;
        send(WRITE, 1);
        send(77, 1);
        // Reset in a transfer ends it, lets go of SDA, and clears the offset.
        {scl, scl_fell} = {1'b0, $time};
        @(negedge clk) rst = 1;
        @(negedge clk) rst = 0;
        `CHECK(!sda_low, "SDA is held through reset")
        #1300 send(READ, 0);  // no START
        read(0, 0, 2);
        repeat (2) send(8'hFF, 0);  // after the host's NACK, the ROM has let go
        send(8'h00, 0);
        send(8'hFF, 0);
        transfers;

        for (n = 0; n < 8; n = n + 1) begin
            start;
            send(SEGMENT ^ 1 << n, 0);
            start;
            if (n > 0) send(WRITE ^ 1 << n, 0);
        end
        send(WRITE, 0);
        send_two(WRITE, 40);
        stop;
        send(READ, 0);

        blocks = 256;
        send_two(SEGMENT, 127);
        read(127, 40, 1);
        send_two(SEGMENT, 128);
        blocks = 0;
        read(0, 0, 1);
        blocks = 5;
        stop;

        // A read abandoned at each bit: clock until SDA is free, then START.
        for (n = 0; n < 9; n = n + 1) begin
            send_two(WRITE, 8 * n);
            start;
            send(READ, 1);
            repeat (n) clock_bit(1);
            clock_bit(1);
            while (!heard) clock_bit(1);
            #600 host_sda = 0;
            stop;
        end

        spiky = 1;
        repeat (4) transfers;
        `PASS
    end

    initial #20000000 `CHECK(1'b0, "the bus is stuck")
endmodule
