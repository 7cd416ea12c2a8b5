#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("A user's own bench for the released header builds and runs against the installed package") {
    const Workspace work;
    succeed({{"cmake", "--install", buildFolder(), "--prefix", work / "prefix"}});
    succeed({{"cmake", "-G", "Ninja", "-S", sourceFolder() / "tests/released/user_bench", "-B",
              work / "build", "-DCMAKE_PREFIX_PATH=" + (work / "prefix").string()}});
    succeed({{"cmake", "--build", work / "build"}});
    checkKept(R"({
        "passed": true, "counted": true, "reported": true, "refused": true,
        "rgb": {"results": [{"measured": {"frames": 9, "pixels_compared": 10368, "power_ms": {"t2": 1.0}}}]},
        "lvds": {"results": [{"measured": {"frames": 0, "pixels_compared": 384}}]}})"_json,
              Json::parse(succeed({{work / "build/user_bench"}, work.path()}).output));
}

}  // namespace
}  // namespace paneldrive::test
