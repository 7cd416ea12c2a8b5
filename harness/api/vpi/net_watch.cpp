#include "api/vpi/net_watch.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace paneldrive {
namespace {

long long femtosecondsInTick() {
    return std::llround(std::pow(10.0, vpi_get(vpiTimePrecision, nullptr) + 15));
}

long long psOf(const s_vpi_time& time) {
    static const long long tick = femtosecondsInTick(), tickPs = tick / 1000;
    const long long ticks = static_cast<long long>(time.high) << 32 | time.low;
    return tickPs != 0 ? ticks * tickPs : (ticks * tick + 500) / 1000;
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
    return psOf(time);
}

long long ticksIn(long long ps) { return std::max(ps * 1000 / femtosecondsInTick(), 1LL); }

NetWatch::NetWatch(vpiHandle net, Access access, Listener listener)
    : net_(net),
      format_(access == Access::Text                                   ? vpiBinStrVal
              : access == Access::Icarus && vpi_get(vpiSize, net) == 1 ? vpiScalarVal
                                                                       : vpiVectorVal),
      listener_(std::move(listener)),
      wanted_{.format = access == Access::Icarus ? format_ : vpiSuppressVal} {
    const auto given = [](p_cb_data data) {
        reinterpret_cast<NetWatch*>(data->user_data)->tell(psOf(*data->time), *data->value);
        return 0;
    };
    const auto asked = [](p_cb_data data) {
        reinterpret_cast<NetWatch*>(data->user_data)->read();
        return 0;
    };
    request_ = {.reason = cbValueChange,
                .cb_rtn = access == Access::Icarus ? +given : +asked,
                .obj = net,
                .time = &time_,
                .value = &wanted_,
                .user_data = reinterpret_cast<PLI_BYTE8*>(this)};
    callback_ = vpi_register_cb(&request_);
    read();
}

NetWatch::~NetWatch() {
    if (callback_ != nullptr) vpi_remove_cb(callback_);
}

void NetWatch::read() {
    s_vpi_value value{.format = format_};
    vpi_get_value(net_, &value);
    tell(nowPs(), value);
}

void NetWatch::tell(long long ps, const s_vpi_value& value) {
    if (format_ == vpiVectorVal) return listener_(ps, reinterpret_cast<const LogicWord*>(value.value.vector));
    if (format_ == vpiBinStrVal) return listener_(ps, wordsOfLetters(value.value.str).data());
    const auto scalar = static_cast<std::uint32_t>(value.value.scalar);  // 0, 1, Z and X count from 0
    const LogicWord word{scalar & 1, scalar >> 1};
    listener_(ps, &word);
}

}  // namespace paneldrive
