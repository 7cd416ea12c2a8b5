// What the Python package needs beyond the C interface.
#include <bit>

#include "api/c_panel.h"
#include "api/probe.h"
#include "api/public_pins.h"
#include "wave/link_wiring.h"

namespace paneldrive {

bool pd_panel_link(paneldrive_panel* panel, bool parallel, int* clocks, int* data) {
    return guarded(panel, [&](Capture& capture) {
        const Link& link = linkOfKind(capture.panel(), parallel);
        *clocks = std::popcount(clockPins(link));
        *data = link.dataPins();
    });
}

bool pd_panel_flush(paneldrive_panel* panel) {
    return guarded(panel, [](Capture& capture) { capture.flush(); });
}

const char* pd_panel_report(paneldrive_panel* panel, paneldrive_format format) {
    const auto write = [&](Capture& capture) { panel->report = reportOf(capture.result(), format); };
    return guarded(panel, write) ? panel->report.c_str() : nullptr;
}

Probe* pd_probe_open(paneldrive_panel* panel, const char* scope, int precision, int count,
                     const char* const* paths, const int* lefts, const int* rights, int optionCount,
                     const char* const* options) {
    Probe* probe = nullptr;
    guarded(panel, [&](Capture& capture) {
        const Link& link = capture.panel().link;
        const EnablePin enablePin = capture.panel().power.enablePin;
        BusFinder finder(scope, link, enablePin, {options, options + optionCount});
        for (int n = 0; n < count; ++n) {
            const std::string path = paths[n];
            const std::size_t name = path.rfind('.') + 1;
            finder.offer({path.substr(0, name), path.substr(name), static_cast<std::uint32_t>(n + 1),
                          std::abs(lefts[n] - rights[n]) + 1, lefts[n] != rights[n], lefts[n], rights[n]});
        }
        probe = new Probe(capture, wireLink(finder, link, enablePin, scope), count, precision, {});
    });
    return probe;
}

void pd_probe_close(Probe* probe) { delete probe; }

bool pd_probe_wants(Probe* probe, int net) { return probe->wants(net); }

void pd_probe_change(Probe* probe, long long ps, int net, const LogicWord* value) {
    probe->change(ps, net, value);
}

long long pd_probe_await(Probe* probe, long long ps, double timeoutMs) {
    probe->catchUp(ps);
    probe->wait().start(ps, timeoutMs);
    return probe->capture().linePs();
}

bool pd_probe_poll(Probe* probe, long long ps, long long frames) {
    probe->catchUp(ps);
    return probe->capture().wholeFrames() == frames && probe->wait().runsOut(ps);
}

const char* pd_probe_report(paneldrive_panel* panel, Probe* probe, long long ps, bool wholeFramesOnly,
                            paneldrive_format format) {
    const auto write = [&](Capture&) {
        panel->report = reportOf(probe->resultAt(ps, wholeFramesOnly, "timeout_ms"), format);
    };
    return guarded(panel, write) ? panel->report.c_str() : nullptr;
}

}  // namespace paneldrive
