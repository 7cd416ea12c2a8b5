#include "import/device_tree_tokens.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <utility>

#include "base/text.h"

namespace paneldrive::dts {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool isNameLetter(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

class Lexer {
public:
    Lexer(std::string_view text, const std::string& origin, Language language)
        : text_(text), rest_(text), origin_(origin), inC_(language == Language::C) {
        if (inC_) macros_ = {{"false", {{Token::Kind::Word, "0"}}}, {"true", {{Token::Kind::Word, "1"}}}};
    }

    std::vector<Token> run() {
        while (skipSpace(false)) {
            if (startsLine_ && readDirective()) continue;
            const Token token = takeToken(inValue_);
            if (token.is("=")) inValue_ = true;
            if (token.is(";") || token.is("{") || token.is("}")) inValue_ = inCells_ = false;
            if (token.is("<")) inCells_ = true;
            if (live()) emit(token, token.line, 0);
        }
        return std::move(tokens_);
    }

private:
    struct Condition {
        bool holds;
        bool settled;  // no later branch can hold
        bool unsure;
    };

    [[nodiscard]] bool live() const { return conditions_.empty() || conditions_.back().holds; }
    [[nodiscard]] bool unsure() const { return !conditions_.empty() && conditions_.back().unsure; }

    [[nodiscard]] Error error(std::string_view message) const {
        return Error("{}:{}: {}", origin_, line_, message);
    }

    void advance(std::size_t count) {
        line_ += static_cast<int>(std::ranges::count(rest_.substr(0, count), '\n'));
        rest_.remove_prefix(std::min(count, rest_.size()));
    }

    /// Passes spaces and comments. False at the end of the text, or of the line if asked.
    bool skipSpace(bool withinLine) {
        while (!rest_.empty()) {
            if (rest_.starts_with("//")) {
                advance(rest_.find('\n'));
            } else if (rest_.starts_with("/*") && !isGlob()) {
                const std::size_t close = rest_.find("*/", 2);
                if (close == npos) throw error("this comment never ends");
                advance(close + 2);
            } else if (rest_.starts_with("\\\n")) {
                advance(2);
            } else if (std::isspace(static_cast<unsigned char>(rest_[0])) == 0) {
                return true;
            } else {
                if (rest_[0] == '\n' && withinLine) return false;
                if (rest_[0] == '\n') startsLine_ = true;
                advance(1);
            }
        }
        return false;
    }

    /// As in a pasted command: cat boot/*.dts
    [[nodiscard]] bool isGlob() const {
        const std::size_t at = text_.size() - rest_.size();
        return at > 0 && isNameLetter(text_[at - 1]) &&
               (rest_.starts_with("/*.") || rest_.starts_with("/*/"));
    }

    Token takeToken(bool inValue) {
        startsLine_ = false;
        Token token{.line = line_, .unsure = unsure()};
        if (rest_[0] == '"') {
            rest_.remove_prefix(1);
            return {.kind = Token::Kind::String, .text = takeString(rest_, '"'), .line = line_};
        }
        // A name may hold letters that are operators among cells.
        std::string_view extra = inValue && (inCells_ || rest_[0] == ',') ? "." : ",.+-#@?";
        if (inC_) extra = std::isdigit(static_cast<unsigned char>(rest_[0])) != 0 ? "." : "";
        const auto inWord = [&](char letter) { return isNameLetter(letter) || extra.find(letter) != npos; };
        std::size_t length = std::ranges::find_if_not(rest_, inWord) - rest_.begin();
        if (length > 0) token.kind = Token::Kind::Word;
        if (length == 0) length = rest_.starts_with("<<") || rest_.starts_with(">>") ? 2 : 1;
        if (!inC_ && rest_.starts_with("&{"))
            length = std::min(rest_.find_first_of("}\n"), rest_.size() - 1) + 1;
        token.text = rest_.substr(0, length);
        advance(length);
        return token;
    }

    void emit(const Token& token, int line, int depth) {
        constexpr std::size_t maxTokens = 2'000'000;
        if (depth > maxDepth) throw error(fmt::format("macros are nested more than {} deep", maxDepth));
        if ((work_ += 1 + token.text.size() / 16) > maxTokens) throw error("its macros grow too large");
        const auto macro = token.kind == Token::Kind::Word ? macros_.find(token.text) : macros_.end();
        if (macro == macros_.end()) {
            tokens_.push_back({token.kind, token.text, line, token.unsure || unsure()});
            return;
        }
        for (const Token& part : macro->second) emit(part, line, depth + 1);
    }

    /// False if this is no directive, as #address-cells is not.
    bool readDirective() {
        if (rest_[0] != '#') return false;
        const std::size_t start = std::min(rest_.find_first_not_of(" \t", 1), rest_.size());
        const std::size_t end =
            std::find_if_not(rest_.begin() + start, rest_.end(), isNameLetter) - rest_.begin();
        if (start == 1 && rest_.substr(end).starts_with('-')) return false;
        const std::string name(rest_.substr(start, end - start));
        advance(end);

        std::vector<Token> words;
        bool takesArguments = false;
        const bool wasInCells = std::exchange(inCells_, true);
        const bool known = name.starts_with("if") || name == "elif" || name == "define" || name == "undef";
        if (!known) advance(std::min(rest_.find('\n'), name.starts_with('e') ? 0 : npos));
        while (skipSpace(true)) {
            words.push_back(takeToken(true));
            if (words.size() == 1) takesArguments = rest_.starts_with('(');
        }
        inCells_ = wasInCells;

        if (name.starts_with("if") || name == "elif" || name == "else" || name == "endif") {
            followCondition(name, words);
        } else if (live() && known && !words.empty()) {
            if (name == "define") define(words[0], {words.begin() + 1, words.end()}, takesArguments);
            if (name == "undef") macros_.erase(words[0].text);
        }
        return true;
    }

    void define(const Token& name, std::vector<Token> body, bool takesArguments) {
        const auto earlier = macros_.extract(name.text);
        if (inC_ && std::ranges::any_of(body, [](const Token& token) { return token.is("="); })) {
            tokens_.insert(tokens_.end(), {name, {.text = "="}});
            for (const Token& token : body) emit(token, token.line, 0);
            tokens_.push_back({.text = ";"});
        } else if (earlier && unsure() &&
                   !std::ranges::equal(earlier.mapped(), body, {}, &Token::text, &Token::text)) {
            macros_[name.text] = {{Token::Kind::Disputed, name.text}};
        } else if (!takesArguments) {
            macros_[name.text] = std::move(body);
        }
    }

    void followCondition(const std::string& name, const std::vector<Token>& words) {
        if (name.starts_with("if")) {
            if (std::ssize(conditions_) == maxDepth)
                throw error(fmt::format("conditions are nested more than {} deep", maxDepth));
            conditions_.push_back({.holds = false, .settled = !live(), .unsure = unsure()});
        }
        if (conditions_.empty()) return;
        Condition& condition = conditions_.back();
        if (name == "endif") return conditions_.pop_back();
        const std::optional<bool> met = condition.settled ? false
                                        : name == "else"  ? true
                                                          : holds(name, words);
        condition.holds = met.value_or(true);
        condition.settled = condition.settled || met == true;
        condition.unsure = condition.unsure || !met;
    }

    std::optional<bool> holds(const std::string& name, const std::vector<Token>& words) {
        if (words.size() == 1 && name.ends_with("def")) {
            const bool defined = macros_.contains(words[0].text);
            // Any other #ifndef guards a header or a default.
            if (inC_ && !defined && (name == "ifdef" || words[0].text.starts_with("CONFIG_")))
                return std::nullopt;
            return defined == (name == "ifdef");
        }
        const std::size_t mark = tokens_.size();
        for (const Token& word : words) emit(word, line_, 0);
        const std::vector<Token> expanded(tokens_.begin() + static_cast<std::ptrdiff_t>(mark), tokens_.end());
        tokens_.resize(mark);
        if (expanded.size() == 1 && expanded[0].text.find_first_not_of("0123456789") == npos)
            return expanded[0].text.find_first_not_of('0') != npos;
        if (inC_) return std::nullopt;
        throw error("this #if is more than a number: run the file through cpp first");
    }

    std::string_view text_, rest_;
    const std::string& origin_;
    bool inC_;
    int line_ = 1;
    bool startsLine_ = true, inValue_ = false, inCells_ = false;
    std::map<std::string, std::vector<Token>> macros_;
    std::vector<Condition> conditions_;
    std::vector<Token> tokens_;
    std::size_t work_ = 0;
};

}  // namespace

std::vector<Token> tokensOf(std::string_view text, const std::string& origin, Language language) {
    return Lexer(text, origin, language).run();
}

}  // namespace paneldrive::dts
