-- Someone else's transmitter in VHDL: 18 bits on one LVDS channel and on a parallel RGB bus, in
-- their_video.v's default mode and picture. Its pins are 'U' until the first word.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity their_link is
    generic (swap_lanes : boolean := false);
end entity;

architecture behaviour of their_link is
    constant bit_time   : time                     := 50 ns / 7;
    constant clock_word : std_logic_vector(0 to 6) := "1100011";

    signal LVDS_CLK                        : std_logic;
    signal LVDS_DATA                       : std_logic_vector(2 downto 0);
    signal ttl_clk, ttl_de, ttl_hs, ttl_vs : std_logic;
    signal ttl_data                        : std_logic_vector(17 downto 0);

    -- The top six bits of blue (0), green (1) or red (2).
    function speckle(x, y, channel : natural) return std_logic_vector is
        constant n : natural := x + 61 * y + 1;
    begin
        return std_logic_vector(to_unsigned((n * n * (5 + 6 * channel) / 8 + n * (37 + 54 * channel)) mod 256 / 4, 6));
    end function;

    function level(high : boolean) return std_logic is
    begin
        if high then return '1'; else return '0'; end if;
    end function;
begin
    process
        variable x, y                : natural;
        variable de, hs, vs          : std_logic;
        variable r, g, b             : std_logic_vector(5 downto 0);
        variable lane0, lane1, lane2 : std_logic_vector(0 to 6);
    begin
        wait for 100 ns;
        for word in 8 * 64 to 3 * 12 * 64 + 64 loop
            x  := word mod 64;
            y  := word / 64 mod 12;
            de := level(x < 48 and y < 8);
            hs := level(x < 52 or x >= 58);
            vs := level(y /= 9);
            r  := speckle(x, y, 2);
            g  := speckle(x, y, 1);
            b  := speckle(x, y, 0);
            lane0 := g(0) & r;
            lane1 := b(1 downto 0) & g(5 downto 1);
            lane2 := de & vs & hs & b(5 downto 2);

            ttl_clk  <= '1', '0' after 25 ns;
            ttl_de   <= de;
            ttl_hs   <= hs;
            ttl_vs   <= vs;
            ttl_data <= r & g & b;
            for slot in 0 to 6 loop
                LVDS_CLK  <= clock_word(slot);
                LVDS_DATA <= lane2(slot) & lane1(slot) & lane0(slot);
                if swap_lanes then LVDS_DATA <= lane2(slot) & lane0(slot) & lane1(slot); end if;
                wait for bit_time;
            end loop;
        end loop;
        wait;
    end process;
end architecture;
