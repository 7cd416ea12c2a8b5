#define CATCH_CONFIG_RUNNER
#include <cstdlib>
#include <exception>

#include "support/catch.h"

int main(int argc, char** argv) try {
    setenv("RC_PARAMS", "seed=1 max_success=40", 0);  // property tests are seeded, unless the caller chooses
    return Catch::Session().run(argc, argv);
} catch (const std::exception&) {
    return EXIT_FAILURE;
}
