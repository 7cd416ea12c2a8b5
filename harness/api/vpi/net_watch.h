#pragma once

#include <vpi_user.h>

#include <functional>

#include "api/simulator_calls.h"

namespace paneldrive {

/// The simulation's time, rounded to picoseconds.
[[nodiscard]] long long nowPs();
[[nodiscard]] long long ticksIn(long long ps);

/// Tells of a net's last 64 bits: at once, and then at each change.
class NetWatch {
public:
    using Listener = std::function<void(long long ps, const LogicWord*)>;

    enum class Access {
        Standard,
        Icarus,  ///< The callback brings the value, which costs far less there than asking for it.
        Text,    ///< The value is read as letters, which is all that GHDL gives.
    };

    NetWatch(vpiHandle net, Access access, Listener listener);
    NetWatch(const NetWatch&) = delete;
    NetWatch& operator=(const NetWatch&) = delete;
    ~NetWatch();

    [[nodiscard]] bool isWatching() const { return callback_ != nullptr; }

private:
    void read();
    void tell(long long ps, const s_vpi_value& value);

    vpiHandle net_, callback_ = nullptr;
    int format_;
    Listener listener_;
    s_cb_data request_{};  // some simulators keep these pointers
    s_vpi_time time_{.type = vpiSimTime};
    s_vpi_value wanted_;
};

}  // namespace paneldrive
