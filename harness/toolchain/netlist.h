#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace paneldrive {

struct Cell {
    std::string name, type;
    std::map<std::string, int> parameters;     ///< Those that are small numbers.
    std::map<std::string, std::string> texts;  ///< The rest: strings, real numbers and long rows of bits.
    std::map<std::string, int> nets;           ///< Of each bit that is not constant: "CLK", "DO[3]".
    std::string site;                          ///< Once it is placed: "X0/Y2/PIOA".
    std::map<std::string, std::string> attributes;
    std::set<std::string> outputs;  ///< Which of `nets` it drives.
};

struct Netlist {
    std::vector<Cell> cells;
    std::map<std::string, int> ports;   ///< The net of each bit: "clk_ref", "lvds_data[2]".
    std::string log;                    ///< Of the tool that made it.
    std::map<int, std::string> routes;  ///< Once it is routed: "wire;pip;strength;" for each wire of a net.
};

/// Reads the module `top` of a netlist in JSON, as yosys and nextpnr write it.
[[nodiscard]] Netlist readNetlist(const std::filesystem::path& file, const std::string& top);

}  // namespace paneldrive
