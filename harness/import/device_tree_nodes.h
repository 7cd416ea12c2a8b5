#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/device_tree_tokens.h"

namespace paneldrive::dts {

/// What is wrong with a property, and its line.
struct Fault {
    int line;
    std::string message;
};

struct Property {
    int line = 0;
    std::vector<Token> value;  ///< Between the = and the semicolon.
    bool ended = true;         ///< False if the semicolon is missing.

    /// Its first string, or nothing.
    [[nodiscard]] std::string text() const;
    /// What stands inside its angle brackets.
    [[nodiscard]] std::vector<Token> cellTokens() const;
    /// Its cells, of which there is at least one. Throws a Fault that calls it `name`.
    [[nodiscard]] std::vector<std::int64_t> numbers(std::string_view name) const;
};

struct Node {
    std::string name;
    std::vector<std::string> labels;
    int line = 0;
    int depth = 0;
    Node* parent = nullptr;
    std::map<std::string, Property, std::less<>> properties;
    std::map<std::string, Node*> children;
    /// The far ends of its remote-endpoint, and the controllers that name it as their display or panel.
    std::vector<const Node*> joined;
    bool closed = false;
    bool deleted = false;

    [[nodiscard]] const Property* find(std::string_view property) const;
    [[nodiscard]] bool has(std::string_view property) const { return properties.contains(property); }
    /// A property's first string, or nothing.
    [[nodiscard]] std::string text(std::string_view property) const;
    /// A property's first cell, if it has the property. Throws a Fault.
    [[nodiscard]] std::optional<std::int64_t> number(std::string_view property) const;
    /// These two look at the nodes above it too.
    [[nodiscard]] bool isDeleted() const;
    [[nodiscard]] bool isEnabled() const;
};

/// A whole source, an overlay or a pasted fragment. Later definitions amend earlier ones, as in dtc.
class Tree {
public:
    Tree(std::string_view text, const std::string& origin);
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;

    /// In the order of the file, the root first. Properties outside any node are the root's.
    [[nodiscard]] const std::deque<Node>& nodes() const { return nodes_; }
    /// The node that a property names by label, path or phandle, or null.
    [[nodiscard]] Node* target(const Property& property) const;

private:
    /// The node that "label" or "&{/path}" names, or null.
    [[nodiscard]] Node* resolve(const std::string& reference) const;
    void joinNodes();
    Node& open(Node& parent, std::span<const Token> heading, int line);
    void endStatement(Node& node, std::span<const Token> statement);

    std::deque<Node> nodes_;
    std::map<std::string, Node*> labels_;
    std::map<std::int64_t, Node*> phandles_;
};

}  // namespace paneldrive::dts
