-- vga_design.v, for GHDL.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity vga_design is
    port (lcd_clk                      : in  std_logic;
          lcd_de, lcd_hsync, lcd_vsync : out std_logic                     := '0';
          lcd_data                     : out std_logic_vector(23 downto 0) := (others => '0'));
end entity;

architecture behaviour of vga_design is
    function level(high : boolean) return std_logic is
    begin
        if high then return '1'; else return '0'; end if;
    end function;
begin
    process (lcd_clk)
        variable x          : natural := 0;
        variable y          : natural := 490;
        variable red, green : unsigned(7 downto 0);
    begin
        if rising_edge(lcd_clk) then
            red   := to_unsigned(x mod 256, 8);
            green := to_unsigned(y mod 256, 8);
            lcd_de    <= level(x < 640 and y < 480);
            lcd_hsync <= level(x < 656 or x >= 752);
            if x = 656 then lcd_vsync <= level(y < 489 or y >= 491); end if;
            lcd_data  <= std_logic_vector(red & green & (red xor green));
            x := (x + 1) mod 800;
            if x = 0 then y := (y + 1) mod 525; end if;
        end if;
    end process;
end architecture;
