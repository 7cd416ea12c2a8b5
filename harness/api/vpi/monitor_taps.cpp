// The cocotb monitor's half in the simulator. Python calls these once for each net, and never for an edge.
#include <memory>
#include <string>

#include "api/vpi/net_watch.h"

namespace paneldrive {

// NOLINTBEGIN(readability-identifier-naming)
#pragma GCC visibility push(default)
extern "C" {

/// Null if the simulator has no such net, or cannot tell of its changes.
NetWatch* pd_vpi_tap(Probe* probe, int net, const char* path, NetWatch::Access access) {
    vpiHandle handle = vpi_handle_by_name(std::string(path).data(), nullptr);
    if (handle == nullptr) return nullptr;
    auto watch = std::make_unique<NetWatch>(handle, access, [=](long long ps, const LogicWord* value) {
        pd_probe_change(probe, ps, net, value);
    });
    return watch->isWatching() ? watch.release() : nullptr;
}

void pd_vpi_untap(NetWatch* watch) { delete watch; }
}
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming)

}  // namespace paneldrive
