// $pd_panel, the system task of sim/panel/pd_panel_probe.v under Icarus.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "api/vpi/net_watch.h"

// The cocotb monitor loads this module into simulators that lack these.
#pragma weak vpi_register_systf
#pragma weak vpi_printf
// NOLINTNEXTLINE(readability-identifier-naming): Icarus's own
extern "C" [[gnu::weak]] void vpip_set_return_value(int value);

namespace paneldrive {
namespace {

/// The arguments of the task's call, to be taken in their order.
class TaskArguments {
public:
    explicit TaskArguments(vpiHandle call) {
        vpiHandle all = vpi_iterate(vpiArgument, call);
        while (vpiHandle one = all == nullptr ? nullptr : vpi_scan(all)) handles_.push_back(one);
    }

    vpiHandle next() { return handles_.at(taken_++); }
    int integer() { return nextAs(vpiIntVal).value.integer; }
    double real() { return nextAs(vpiRealVal).value.real; }
    std::string text() { return nextAs(vpiStringVal).value.str; }

private:
    s_vpi_value nextAs(int format) {
        s_vpi_value value{.format = format};
        vpi_get_value(next(), &value);
        return value;
    }

    std::vector<vpiHandle> handles_;
    std::size_t taken_ = 0;
};

class PanelTask {
public:
    explicit PanelTask(vpiHandle call) {
        TaskArguments arguments(call);
        const std::string panel = arguments.text();
        const auto [parallel, channels, width, frames] =
            std::array{arguments.integer(), arguments.integer(), arguments.integer(), arguments.integer()};
        const auto [pattern, expectPng, png, junit, html] = std::array{
            arguments.text(), arguments.text(), arguments.text(), arguments.text(), arguments.text()};
        const double timeoutMs = arguments.real();
        module_ =
            pd_module_open(vpi_get_str(vpiFullName, vpi_handle(vpiScope, call)), panel.c_str(), parallel,
                           channels, width, frames, pattern.c_str(), expectPng.c_str(), png.c_str(),
                           junit.c_str(), html.c_str(), timeoutMs, vpi_get(vpiTimePrecision, nullptr), 0);
        napTicks_ = ticksIn(pd_module_nap_ps(module_));
        for (int offset = 0; const int port : {0, 1, 2}) offset += watch(port, arguments.next(), offset);
        framesOutput_ = arguments.next();
        passedOutput_ = arguments.next();
        callAt<&PanelTask::close>(cbEndOfSimulation);
        // Not at once, since every module must be open before one may end the simulation.
        callAt<&PanelTask::begin>(cbReadWriteSynch);
    }

private:
    template <void (PanelTask::*member)()>
    void callAt(int reason, long long ticks = 0) {
        s_vpi_time time{.type = vpiSimTime, .high = PLI_UINT32(ticks >> 32), .low = PLI_UINT32(ticks)};
        s_cb_data request{.reason = reason,
                          .cb_rtn =
                              [](p_cb_data data) {
                                  (reinterpret_cast<PanelTask*>(data->user_data)->*member)();
                                  return 0;
                              },
                          .time = &time,
                          .user_data = reinterpret_cast<PLI_BYTE8*>(this)};
        vpi_register_cb(&request);
    }

    /// Joins the ports here, which is quicker than a concatenation in Verilog. Returns the port's width.
    int watch(int port, vpiHandle net, int offset) {
        const int width = vpi_get(vpiSize, net);
        if (width + offset >= 64) return 0;  // the library refuses such a module
        const std::uint64_t mask = ((1ULL << width) - 1) << offset;
        ports_.at(port).emplace(net, NetWatch::Access::Icarus,
                                [=, this](long long ps, const LogicWord* value) {
                                    const auto [aval, bval] = joinedWords(value, width);
                                    aval_ = (aval_ & ~mask) | (aval << offset & mask);
                                    bval_ = (bval_ & ~mask) | (bval << offset & mask);
                                    step(ps);
                                });
        return width;
    }

    void begin() {
        begun_ = true;
        step(nowPs());
    }

    void wake() {
        napping_ = false;
        alarm_ = !alarm_;
        step(nowPs());
    }

    void step(long long ps) {
        if (!begun_ || module_ == nullptr) return;
        const std::array pins = wordsOf(aval_, bval_);
        int frames = 0;
        const int flags = pd_module_step(module_, ps, pins.data(), alarm_ ? 1 : 0, &frames);
        put(framesOutput_, frames_, frames);
        put(passedOutput_, passed_, flags & ModulePassed);
        if ((flags & ModuleWantsWaking) != 0 && !std::exchange(napping_, true))
            callAt<&PanelTask::wake>(cbAfterDelay, napTicks_);
        if ((flags & ModuleDone) != 0 && report() != GoOn) vpi_control(vpiFinish, 0);
    }

    static void put(vpiHandle output, int& known, int value) {
        if (std::exchange(known, value) == value) return;
        s_vpi_value given{.format = vpiIntVal, .value = {.integer = value}};
        vpi_put_value(output, &given, nullptr, vpiNoDelay);
    }

    int report() {
        std::string format = "%s";
        vpi_printf(format.data(), pd_module_close(std::exchange(module_, nullptr), nowPs(), &ending_));
        return ending_;
    }

    void close() {
        if (module_ != nullptr) report();
        if (ending_ >= Fail) vpip_set_return_value(ending_ == Fail ? 1 : 2);
    }

    ModuleInstance* module_;
    vpiHandle framesOutput_, passedOutput_;
    std::array<std::optional<NetWatch>, 3> ports_;
    std::uint64_t aval_ = 0, bval_ = 0;
    long long napTicks_;
    int frames_ = 0, passed_ = 0, ending_ = GoOn;
    bool begun_ = false, alarm_ = false, napping_ = false;
};

void registerTask() {
    static std::string name = "$pd_panel";
    s_vpi_systf_data task{
        .type = vpiSysTask, .tfname = name.data(), .calltf = [](PLI_BYTE8*) {
            new PanelTask(vpi_handle(vpiSysTfCall, nullptr));  // it lasts as the simulator does
            return 0;
        }};
    vpi_register_systf(&task);
}

}  // namespace
}  // namespace paneldrive

// NOLINTNEXTLINE(modernize-avoid-c-arrays, readability-identifier-naming): the standard's
[[gnu::visibility("default")]] void (*vlog_startup_routines[])() = {paneldrive::registerTask, nullptr};
