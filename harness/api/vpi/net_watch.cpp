#include "api/vpi/net_watch.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace paneldrive {
namespace {

long long femtosecondsInTick() {
    static const long long tick = std::llround(std::pow(10.0, vpi_get(vpiTimePrecision, nullptr) + 15));
    return tick;
}

std::array<LogicWord, 2> wordsOfLetters(std::string_view letters) {
    std::uint64_t aval = 0;
    std::uint64_t bval = 0;
    for (const char letter : letters) {
        const char lower = static_cast<char>(letter | 0x20);
        const bool low = lower == '0' || lower == 'l';
        const bool high = lower == '1' || lower == 'h';
        aval = aval << 1 | (low || lower == 'z' ? 0 : 1);
        bval = bval << 1 | (low || high ? 0 : 1);
    }
    return wordsOf(aval, bval);
}

}  // namespace

long long nowPs() {
    s_vpi_time time{.type = vpiSimTime};
    vpi_get_time(nullptr, &time);
    const long long ticks = static_cast<long long>(time.high) << 32 | time.low;
    const long long tick = femtosecondsInTick();
    return tick >= 1000 ? ticks * (tick / 1000) : (ticks * tick + 500) / 1000;
}

long long ticksIn(long long ps) { return std::max(ps * 1000 / femtosecondsInTick(), 1LL); }

NetWatch::NetWatch(vpiHandle net, bool asText, Listener listener)
    : net_(net),
      asText_(asText),
      listener_(std::move(listener)),
      wanted_{.format = asText ? vpiSuppressVal : vpiVectorVal} {
    request_ = {.reason = cbValueChange,
                .cb_rtn =
                    [](p_cb_data data) {
                        // Under Icarus, asking for the value costs several times as much as being given it.
                        auto* watch = reinterpret_cast<NetWatch*>(data->user_data);
                        watch->asText_ ? watch->read() : watch->tell(*data->value);
                        return 0;
                    },
                .obj = net,
                .time = &noTime_,
                .value = &wanted_,
                .user_data = reinterpret_cast<PLI_BYTE8*>(this)};
    callback_ = vpi_register_cb(&request_);
    read();
}

NetWatch::~NetWatch() {
    if (callback_ != nullptr) vpi_remove_cb(callback_);
}

void NetWatch::read() {
    s_vpi_value value{.format = asText_ ? vpiBinStrVal : vpiVectorVal};
    vpi_get_value(net_, &value);
    tell(value);
}

void NetWatch::tell(const s_vpi_value& value) {
    if (asText_) return listener_(wordsOfLetters(value.value.str).data());
    listener_(reinterpret_cast<const LogicWord*>(value.value.vector));
}

}  // namespace paneldrive
