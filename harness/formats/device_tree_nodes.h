#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/device_tree_tokens.h"

namespace paneldrive::dts {

struct Property {
    int line = 0;
    std::vector<Token> value;  ///< Between the = and the semicolon.
    bool ended = true;         ///< False if the semicolon is missing.

    /// Its first string, or nothing.
    [[nodiscard]] std::string text() const;
    /// What stands inside its angle brackets.
    [[nodiscard]] std::vector<Token> cellTokens() const;
};

struct Node {
    std::string name;
    int line = 0;
    int depth = 0;
    Node* parent = nullptr;
    std::map<std::string, Property, std::less<>> properties;
    std::map<std::string, Node*> children;
    bool closed = false;
    bool deleted = false;

    [[nodiscard]] const Property* find(std::string_view property) const;
};

/// A whole source, an overlay or a pasted fragment. Later definitions amend earlier ones, as in dtc.
class Tree {
public:
    Tree(std::string_view text, const std::string& origin);
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;

    /// In the order of the file, the root first. Properties outside any node are the root's.
    [[nodiscard]] const std::deque<Node>& nodes() const { return nodes_; }
    /// The node that "label" or "&{/path}" names, or null.
    [[nodiscard]] Node* resolve(const std::string& reference) const;

private:
    Node& open(Node& parent, std::span<const Token> heading, int line);
    void endStatement(Node& node, std::span<const Token> statement);

    std::deque<Node> nodes_;
    std::map<std::string, Node*> labels_;
};

}  // namespace paneldrive::dts
