#include "toolchain/netlist.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/files.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxNetlistBytes = std::size_t{1} << 30;

std::map<std::string, int> netsOf(const std::string& port, const nlohmann::json& bits) {
    std::map<std::string, int> nets;
    for (std::size_t n = 0; n < bits.size(); ++n) {
        if (bits[n].is_number()) nets[bits.size() == 1 ? port : fmt::format("{}[{}]", port, n)] = bits[n];
    }
    return nets;
}

Cell readCell(const std::string& name, const nlohmann::json& json) {
    Cell cell{.name = name, .type = json.at("type"), .site = json.at("attributes").value("NEXTPNR_BEL", "")};
    for (const auto& [key, value] : json.at("parameters").items()) {
        const std::string bits = value.is_string() ? value.get<std::string>() : "";
        const bool small = !bits.empty() && bits.size() - std::min(bits.find('1'), bits.size()) < 31;
        if (small && bits.find_first_not_of("01") == std::string::npos) {
            cell.parameters[key] = std::stoi(bits, nullptr, 2);
        } else if (!bits.empty()) {
            cell.texts[key] = bits;
        }
    }
    for (const auto& [key, value] : json.at("attributes").items()) {
        if (value.is_string()) cell.attributes[key] = value;
    }
    const nlohmann::json directions = json.value("port_directions", nlohmann::json::object());
    for (const auto& [port, bits] : json.at("connections").items()) {
        for (const auto& [bit, net] : netsOf(port, bits)) {
            cell.nets[bit] = net;
            if (directions.value(port, "") == "output") cell.outputs.insert(bit);
        }
    }
    return cell;
}

}  // namespace

Netlist readNetlist(const fs::path& file, const std::string& top) {
    const auto json = nlohmann::json::parse(readFile(file, maxNetlistBytes));
    const nlohmann::json& design = json.at("modules").at(top);
    Netlist netlist;
    for (const auto& [name, cell] : design.at("cells").items()) netlist.cells.push_back(readCell(name, cell));
    for (const auto& [name, port] : design.at("ports").items())
        netlist.ports.merge(netsOf(name, port.at("bits")));
    for (const nlohmann::json& net : design.at("netnames")) {
        const std::string route = net.at("attributes").value("ROUTING", "");
        if (!route.empty()) netlist.routes[net.at("bits").at(0)] = route;
    }
    return netlist;
}

}  // namespace paneldrive
