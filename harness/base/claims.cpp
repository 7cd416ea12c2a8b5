#include "base/claims.h"

#include <mutex>
#include <set>

#include "base/error.h"
#include "base/files.h"

namespace paneldrive {
namespace {

/// A path as it was given, and where it leads. Both are absolute.
struct Place {
    /// "new/../a" leads to "a", since a write makes the missing folder.
    explicit Place(const fs::path& path) : given(fs::absolute(path)) {
        for (const fs::path& part : given) {
            std::error_code error;
            const fs::path next = fs::weakly_canonical(resolved / part, error);
            resolved = error ? resolved / part : next;
        }
    }

    [[nodiscard]] bool isSameFile(const Place& other) const {
        std::error_code error;
        if (!fs::exists(resolved, error)) return resolved == other.resolved && !fs::exists(given, error);
        return fs::is_regular_file(resolved, error) && fs::equivalent(resolved, other.resolved, error);
    }

    bool operator<(const Place& other) const { return given < other.given; }

    fs::path given, resolved;
};

struct Claims {
    std::mutex mutex;
    std::set<Place> inputs, outputs;
};

Claims& claims() {
    static auto* const lasting = new Claims;  // the library may still write a report at exit
    return *lasting;
}

void keepApart(const Place& input, const Place& output) {
    if (!input.isSameFile(output)) return;
    throw Error("{}: it is also an input{}, so it is not overwritten: name another output",
                output.given.string(),
                output.given == input.given ? "" : fmt::format(" ({})", input.given.string()));
}

}  // namespace

void refuseToOverwrite(const fs::path& input, const fs::path& output) {
    keepApart(Place(input), Place(output));
}

void claimInput(const fs::path& path) {
    const fs::path file = path == "-" ? "/dev/stdin" : path;
    std::error_code ignored;
    if (!fs::is_regular_file(file, ignored)) return;
    const Place input(file);
    const std::lock_guard lock(claims().mutex);
    for (const Place& output : claims().outputs) keepApart(input, output);
    claims().inputs.insert(input);
}

void claimOutput(const fs::path& path) {
    const Place output(path);
    const std::lock_guard lock(claims().mutex);
    for (const Place& input : claims().inputs) keepApart(input, output);
    for (const Place& other : claims().outputs) {
        if (other.isSameFile(output))
            throw Error("{}: two outputs would be written to it: name another for one", path.string());
    }
    const PendingFile trial(path);
    claims().outputs.insert(output);
}

void releaseOutput(const fs::path& path) {
    const std::lock_guard lock(claims().mutex);
    claims().outputs.erase(Place(path));
}

}  // namespace paneldrive
