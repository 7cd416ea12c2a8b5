#include "support/program.h"

#include "base/text.h"
#include "support/catch.h"

namespace paneldrive::test {

fs::path sourceFolder() { return PD_SOURCE_DIR; }
fs::path buildFolder() { return PD_BINARY_DIR; }

Finished paneldrive(std::vector<std::string> arguments, std::string_view input) {
    arguments.insert(arguments.begin(), buildFolder() / "paneldrive");
    return run({arguments}, input);
}

Finished succeed(const Invocation& invocation) {
    Finished finished = run(invocation);
    INFO(joined(invocation.arguments, " ") << "\n" << finished.output << finished.errors);
    REQUIRE(finished.status == 0);
    return finished;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    const std::size_t at = text.find(from);
    INFO("looking for " << from);
    REQUIRE(at != std::string::npos);
    return text.replace(at, from.size(), to);
}

}  // namespace paneldrive::test
