#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "base/leftovers.h"
#include "base/lists.h"
#include "base/text.h"
#include "cli/command.h"

namespace paneldrive {

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
    app_->add_flag(name, value, help);
}

void Arguments::text(const std::string& name, std::string& value, const std::string& label,
                     const std::string& help) {
    app_->add_option(name, value, help)->type_name(label)->check([](const std::string& given) {
        return given.empty() ? "it is empty" : "";
    });
}

void Arguments::texts(const std::string& name, std::vector<std::string>& values, const std::string& label,
                      const std::string& help) {
    // A flag takes one value each time, so that it cannot swallow the file's name after it.
    app_->add_option(name, values, help)->type_name(label)->allow_extra_args(!name.starts_with('-'));
}

void Arguments::files(const std::string& name, std::vector<std::string>& values, const std::string& label,
                      const std::string& help) {
    app_->add_option(name, values, help)->type_name(label);
}

void Arguments::integer(const std::string& name, int& value, int least, int most, const std::string& help) {
    app_->add_option(name, value, help)->type_name("N")->check(CLI::Range(least, most).description(""));
}

void Arguments::number(const std::string& name, double& value, const std::string& label,
                       const std::string& help) {
    app_->add_option(name, value, help)->type_name(label);
}

void Arguments::require(const std::string& name) { app_->get_option(name)->required(); }

void Arguments::exclude(const std::string& name, const std::string& other) {
    app_->get_option(name)->excludes(app_->get_option(other));
}

void Arguments::need(const std::string& name, const std::string& other) {
    app_->get_option(name)->needs(app_->get_option(other));
}

std::vector<CommandEntry>& commands() {
    static std::vector<CommandEntry> all;
    return all;
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

void announce(const std::string& text) {
    showProgress("");
    fmt::print(stderr, "{}\n", text);
}

void showProgress(const std::string& text) {
    if (isatty(STDERR_FILENO) != 0) fmt::print(stderr, "\r\x1B[K{}", text);
}

namespace {

int dispatch(int argc, char** argv) {
    CLI::App app("Drive a raw LCD panel from an FPGA, and know that it works before you plug it in.",
                 "paneldrive");
    app.set_version_flag("--version", "paneldrive " PD_VERSION);
    app.require_subcommand(0, 1);
    std::ranges::sort(commands(), {}, &CommandEntry::rank);

    const std::vector<std::string> names = mapped(commands(), &CommandEntry::name);
    std::vector<std::unique_ptr<Command>> made;
    for (const CommandEntry& entry : commands()) {
        Arguments arguments(*app.add_subcommand(entry.name, entry.help));
        made.emplace_back(entry.make())->declare(arguments);
    }
    if (argc > 1 && argv[1][0] != '-' && !isAmong(argv[1], names))
        throw unknownName("command", argv[1], names);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? exitPassed : exitBadInput;
    }
    for (std::size_t n = 0; n < made.size(); ++n) {
        if (app.got_subcommand(names[n])) return made[n]->run();
    }
    fmt::print(stderr, "{}", app.help());
    return exitBadInput;
}

}  // namespace
}  // namespace paneldrive

int main(int argc, char** argv) {
    try {
        paneldrive::removeLeftoversOnInterrupt();
        const int status = paneldrive::dispatch(argc, argv);
        if (std::fflush(stdout) != 0) throw paneldrive::Error("cannot write to standard output");
        return status;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%spaneldrive: %s\n", isatty(STDERR_FILENO) != 0 ? "\r\x1B[K" : "",
                     error.what());
        return paneldrive::exitBadInput;
    }
}
