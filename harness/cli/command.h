#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace paneldrive {

inline constexpr int exitPassed = 0;
inline constexpr int exitFailed = 1;    ///< The design broke a rule, or missed timing.
inline constexpr int exitBadInput = 2;  ///< Or a missing tool: throw an Error.

inline constexpr const char* panelHelp = "A panel's name or part number, or a panel file";
inline constexpr const char* connectorHelp = "The usual pin-out that the panel has (see list connectors)";

/// Declares a command's arguments. It keeps CLI11, which is slow to compile, in one file.
/// A name without dashes is positional; "-o,--output" gives two names.
class Arguments {
public:
    explicit Arguments(CLI::App& app) : app_(&app) {}

    void flag(const std::string& name, bool& value, const std::string& help);
    void text(const std::string& name, std::string& value, const std::string& label, const std::string& help);
    void texts(const std::string& name, std::vector<std::string>& values, const std::string& label,
               const std::string& help);
    /// A flag that takes all the names after it, as a shell's wildcard gives them.
    void files(const std::string& name, std::vector<std::string>& values, const std::string& label,
               const std::string& help);
    void integer(const std::string& name, int& value, int least, int most, const std::string& help);
    void number(const std::string& name, double& value, const std::string& label, const std::string& help);
    void require(const std::string& name);
    void exclude(const std::string& name, const std::string& other);
    void need(const std::string& name, const std::string& other);

private:
    CLI::App* app_;
};

class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Arguments& arguments) = 0;
    /// Returns the exit status.
    virtual int run() = 0;
};

struct CommandEntry {
    int rank;  ///< Its place in --help.
    std::string name;
    std::string help;
    std::function<std::unique_ptr<Command>()> make;
};

[[nodiscard]] std::vector<CommandEntry>& commands();

/// Each command's file adds it, by defining one of these.
template <typename Type>
struct Registration {
    Registration(int rank, const char* name, const char* help) {
        commands().push_back({rank, name, help, [] { return std::make_unique<Type>(); }});
    }
};

/// Prints each on standard error.
void printWarnings(const std::vector<std::string>& warnings);

/// Says, on standard error, what is about to be installed.
void announce(const std::string& text);

/// Shows what the program is doing, on standard error, on a terminal only. Empty text clears it.
void showProgress(const std::string& text);

}  // namespace paneldrive
