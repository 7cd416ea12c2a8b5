#include "import/device_tree_nodes.h"

#include <algorithm>

#include "base/text.h"

namespace paneldrive::dts {
namespace {

bool isPath(const Token& token) { return token.kind == Token::Kind::Mark && token.text.starts_with("&{"); }

bool endsPhrase(const Token& token) {
    return token.is(";") || token.is("=") || token.is("{") || token.is("}");
}

/// Whether a phrase ends by naming a node that stands elsewhere.
bool endsInReference(std::span<const Token> phrase) {
    return isPath(phrase.back()) || (phrase.size() > 1 && phrase[phrase.size() - 2].is("&"));
}

std::optional<std::int64_t> phandleIn(const Property& property) {
    try {
        return property.numbers("")[0];
    } catch (const Fault&) {
        return std::nullopt;
    }
}

}  // namespace

std::string Property::text() const {
    return !value.empty() && value[0].kind == Token::Kind::String ? value[0].text : "";
}

std::vector<Token> Property::cellTokens() const {
    std::vector<Token> cells;
    bool inside = false;
    for (const Token& token : value) {
        const bool bracket = token.is(inside ? ">" : "<");
        if (inside && !bracket) cells.push_back(token);
        inside = inside != bracket;
    }
    return inside ? std::vector<Token>{} : cells;
}

std::vector<std::int64_t> Property::numbers(std::string_view name) const {
    try {
        if (!ended) throw Error("its semicolon is missing");
        std::vector<std::int64_t> cells = evaluateCells(cellTokens());
        if (cells.empty()) throw Error("it needs a number in angle brackets");
        if (std::ranges::min(cells) < 0) throw Error("it is negative");
        return cells;
    } catch (const Error& error) {
        throw Fault{line, fmt::format("cannot read {}: {}", name, error.what())};
    }
}

const Property* Node::find(std::string_view property) const {
    const auto found = properties.find(property);
    return found == properties.end() ? nullptr : &found->second;
}

std::string Node::text(std::string_view property) const {
    const Property* found = find(property);
    return found == nullptr ? "" : found->text();
}

std::optional<std::int64_t> Node::number(std::string_view property) const {
    const Property* found = find(property);
    return found == nullptr ? std::nullopt : std::optional(found->numbers(property)[0]);
}

bool Node::isDeleted() const { return deleted || (parent != nullptr && parent->isDeleted()); }

bool Node::isEnabled() const {
    return text("status") != "disabled" && (parent == nullptr || parent->isEnabled());
}

// Only the last word of a phrase names a node or a property, so a pasted prompt or sentence does no harm.
Tree::Tree(std::string_view text, const std::string& origin) {
    const std::vector<Token> tokens = tokensOf(text, origin);
    std::vector<Node*> path{&nodes_.emplace_back(Node{.name = "/", .line = 1, .closed = true})};
    labels_["&{/}"] = path[0];
    for (auto start = tokens.begin(); start != tokens.end();) {
        auto end = std::find_if(start, tokens.end(), endsPhrase);
        if (end == tokens.end()) break;
        const std::span<const Token> phrase(start, end);
        Node& node = *path.back();
        start = end + 1;
        if (end->is("{")) {
            if (std::ssize(path) > maxDepth || node.depth >= maxDepth)
                throw Error("{}:{}: nodes are nested more than {} deep", origin, end->line, maxDepth);
            path.push_back(&open(node, phrase, end->line));
        } else if (end->is("}") && path.size() > 1) {
            node.closed = true;
            path.pop_back();
        } else if (end->is(";") && !phrase.empty()) {
            endStatement(node, phrase);
        } else if (end->is("=") && !phrase.empty()) {
            end = std::find_if(start, tokens.end(), endsPhrase);
            const bool ended = end != tokens.end() && end->is(";");
            node.properties[phrase.back().text] = {phrase.back().line, {start, end}, ended};
            if (ended) start = end + 1;
        }
    }
    joinNodes();
}

void Tree::joinNodes() {
    for (Node& node : nodes_) {
        for (const char* name : {"phandle", "linux,phandle"}) {
            const Property* property = node.find(name);
            if (const auto handle = property == nullptr ? std::nullopt : phandleIn(*property))
                phandles_[*handle] = &node;
        }
    }
    for (Node& node : nodes_) {
        for (const std::string_view name :
             {"remote-endpoint", "display", "panel", "fsl,panel", "rockchip,panel"}) {
            const Property* property = node.find(name);
            Node* other = property == nullptr || node.isDeleted() ? nullptr : target(*property);
            if (other == nullptr || other->isDeleted()) continue;
            other->joined.push_back(&node);
            if (name == "remote-endpoint") node.joined.push_back(other);
        }
    }
}

Node* Tree::target(const Property& property) const {
    const std::vector<Token> cells = property.cellTokens();
    if (!cells.empty() && cells[0].text.starts_with('&')) return resolve(cells.back().text);
    const auto found = phandles_.find(phandleIn(property).value_or(-1));
    return found == phandles_.end() ? nullptr : found->second;
}

Node* Tree::resolve(const std::string& reference) const {
    if (const auto found = labels_.find(reference); found != labels_.end()) return found->second;
    if (!reference.starts_with("&{/") || !reference.ends_with('}')) return nullptr;
    Node* node = labels_.at("&{/}");
    for (const std::string& name : split(reference.substr(3, reference.size() - 4), '/')) {
        const auto child = node->children.find(name);
        if (child == node->children.end()) return nullptr;
        node = child->second;
    }
    return node;
}

Node& Tree::open(Node& parent, std::span<const Token> heading, int line) {
    const std::string name = heading.empty() ? "" : heading.back().text;
    const bool reference = !heading.empty() && endsInReference(heading);
    Node* node = name == "/" ? &nodes_.front() : reference ? resolve(name) : nullptr;
    if (node == nullptr) {
        Node*& child = parent.children[reference ? '&' + name : name];
        // Two timings pasted one after the other are two, though both be called panel-timing.
        const bool another = child != nullptr && parent.parent == nullptr && child->has("hactive");
        if (child == nullptr || child->deleted || another)
            child = &nodes_.emplace_back(
                Node{.name = name, .line = line, .depth = parent.depth + 1, .parent = &parent});
        node = child;
    }
    for (std::size_t n = 1; n < heading.size(); ++n) {
        if (!heading[n].is(":")) continue;
        labels_[heading[n - 1].text] = node;
        node->labels.push_back(heading[n - 1].text);
    }
    return *node;
}

void Tree::endStatement(Node& node, std::span<const Token> statement) {
    const std::string& name = statement.back().text;
    const auto says = [&](std::string_view word) {
        return std::ranges::any_of(statement, [&](const Token& token) { return token.text == word; });
    };
    if (says("delete-property")) {
        node.properties.erase(name);
    } else if (says("delete-node")) {
        const auto child = node.children.find(name);
        Node* target = endsInReference(statement)     ? resolve(name)
                       : child == node.children.end() ? nullptr
                                                      : child->second;
        if (target != nullptr) target->deleted = true;
    } else {
        node.properties[name] = {.line = statement.back().line};
    }
}

}  // namespace paneldrive::dts
