#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace paneldrive {

struct Port {
    enum class Direction { In, Out };
    Direction direction = Direction::In;
    std::string name;
    int width = 0;  ///< 0 for a plain wire; 1 is a vector of one bit.
    std::string comment;
};

struct Parameter {
    std::string declaration;  ///< Its type, name and default.
    std::string comment;
};

/// Names and the expressions given to them, for parameters or ports.
using Bindings = std::vector<std::pair<std::string, std::string>>;

/// A whole file. `heading` is a comment for each line; it may hold anyone's text.
[[nodiscard]] std::string moduleText(const std::vector<std::string>& heading, std::string_view name,
                                     const std::vector<Parameter>& parameters, const std::vector<Port>& ports,
                                     std::string_view body);

[[nodiscard]] std::string instanceText(std::string_view module, std::string_view name,
                                       const Bindings& parameters, const Bindings& ports);

[[nodiscard]] std::string wireText(std::string_view name, int width);

/// Joins each wire or port to its source.
[[nodiscard]] std::string assignmentText(const Bindings& wires);

/// Connects each of `names` to the wire of the same name.
void connectAlike(Bindings& ports, const std::vector<std::string>& names);

}  // namespace paneldrive
