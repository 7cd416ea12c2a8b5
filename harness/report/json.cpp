#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "report/report.h"

namespace paneldrive {

using Json = nlohmann::ordered_json;

namespace {

Json measuredJson(const Measured& measured) {
    Json json{{"clock_hz", measured.clockHz},
              {"h_total", measured.hTotal},
              {"h_active", measured.hActive},
              {"v_total", measured.vTotal},
              {"v_active", measured.vActive},
              {"frames", measured.frames},
              {"pixels_compared", measured.pixelsCompared},
              {"pixel_errors", measured.pixelErrors},
              {"power_ms", measured.powerMs}};
    if (measured.setupPs) json["setup_ps"] = *measured.setupPs;
    if (measured.holdPs) json["hold_ps"] = *measured.holdPs;
    if (measured.jitterPs) json["jitter_ps"] = *measured.jitterPs;
    if (measured.hsyncPositive) json["hsync_positive"] = *measured.hsyncPositive;
    if (measured.vsyncPositive) json["vsync_positive"] = *measured.vsyncPositive;
    return json;
}

}  // namespace

Json toJson(const Result& result) {
    Json json{{"panel", result.panel}, {"pass", result.passed()}, {"level", result.level}};
    if (!result.corner.empty()) json["corner"] = result.corner;
    json["measured"] = measuredJson(result.measured);
    json["violations"] = mapped(result.violations, [](const Violation& violation) {
        return Json{{"rule", nameOf(violation.rule)},
                    {"message", violation.message},
                    {"time_ps", violation.time},
                    {"count", violation.count}};
    });
    json["diagnosis"] = mapped(result.diagnosis, [](const Diagnosis& fault) {
        return Json{{"cause", fault.cause}, {"message", fault.message}};
    });
    json["not_checked"] = mapped(result.notChecked, [](Rule rule) { return nameOf(rule); });
    json["warnings"] = result.warnings;
    json["wrong_bits"] = mapped(result.wrongBits, [](const WrongBits& lane) {
        return Json{{"lane", lane.lane}, {"by_slot", lane.bySlot}};
    });
    json["wrong_words"] = mapped(result.wrongWords, [](const WrongWord& word) {
        return Json{{"frame", word.frame},
                    {"x", word.x},
                    {"y", word.y},
                    {"expected", word.expected},
                    {"seen", word.seen}};
    });
    if (!result.edid.empty())
        json["edid"] = mapped(result.edid, [](auto& byte) { return byte ? Json(*byte) : Json(); });
    return json;
}

std::string toJsonText(std::span<const Result> results) {
    return jsonText({{"results", mapped(results, toJson)}});
}

std::string jsonText(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace paneldrive
