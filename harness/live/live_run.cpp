#include "live/live_run.h"

#include <algorithm>
#include <thread>
#include <utility>

#include "base/error.h"
#include "base/scope_exit.h"
#include "model/model_library.h"

namespace paneldrive {
namespace {

using namespace std::chrono_literals;

constexpr auto lookInterval = 50ms;  // between looks at the source, and at a slow design's lines
constexpr auto slowFrame = 250ms;
constexpr auto rateInterval = 500ms;
constexpr auto verdictInterval = 500ms;
/// A failure can be slow to explain, and gets one part in so many of the time.
constexpr int diagnosisShare = 50;

std::string findingOf(const Result& result) {
    if (!result.diagnosis.empty())
        return result.diagnosis.front().cause + ": " + result.diagnosis.front().message;
    if (result.passed())
        return result.measured.pixelsCompared == 0 ? "the pixels are not checked without --expect" : "";
    const Violation& first = result.violations.front();
    return fmt::format("{}: {}", nameOf(first.rule), first.message);
}

}  // namespace

LiveRun::LiveRun(const Simulation& simulation, LiveOptions options)
    : simulation_(simulation), options_(std::move(options)) {
    watchSource(options_.sourceRead);
    simulation_.compile();
    const Mode mode = simulation_.driven().mode;
    status_.picture = std::make_shared<Image>(mode.hactive, mode.vactive);
    options_.run.onFrame = [this, record = options_.run.onFrame](Image frame) {
        if (record) record(frame);
        change([&] {
            status_.picture = std::make_shared<Image>(std::move(frame));
            ++status_.frames;
        });
    };
    result_ = std::async(std::launch::async, [this] { return runUntilClosed(); });
}

LiveRun::~LiveRun() {
    change([&] { closing_ = true; });
}

LiveStatus LiveRun::status() const {
    const std::lock_guard lock(mutex_);
    return status_;
}

void LiveRun::hold(KeyBits keys) { taps_ |= keys & ~held_.exchange(keys); }

void LiveRun::togglePause() {
    change([&] {
        status_.paused = !status_.paused;
        steps_ = 0;
    });
}

void LiveRun::step(bool repeated) {
    change([&] {
        status_.paused = true;
        steps_ = repeated ? std::max(steps_, 1) : steps_ + 1;
    });
}

Result LiveRun::close() {
    change([&] { closing_ = true; });
    return result_.get();
}

void LiveRun::change(const std::function<void()>& edit) {
    const std::lock_guard lock(mutex_);
    edit();
    changed_.notify_all();
}

Result LiveRun::runUntilClosed() {
    const ScopeExit ending([&] { change([&] { status_.ended = true; }); });
    while (true) {
        try {
            Result result = runDesign();
            if (edited_)
                result.warnings.emplace_back(
                    "the source has been saved since this design was compiled, so this is the result of an "
                    "earlier one");
            if (!next_) return result;
        } catch (const DesignStopped& stop) {
            if (simulation_.options().frames != 0) throw;
            showError(stop.what());
            if (!goOn(nullptr) && !next_) throw;
        }
        edited_ = false;
        simulation_ = *std::exchange(next_, std::nullopt);
        change([&] {
            status_ = {.picture = status_.picture, .paused = status_.paused};
            steps_ = status_.paused ? 1 : 0;
        });
    }
}

Result LiveRun::runDesign() {
    const Mode mode = simulation_.driven().mode;
    const auto period = std::chrono::ceil<Clock::duration>(std::chrono::duration<double>(1 / mode.frameHz()));
    const int lastFrame = simulation_.options().frames;
    Run run(simulation_, options_.run, [this](std::int64_t frame) { return keysFor(frame); });
    CoreDriver& driver = run.driver();
    frames_ = keysFrame_ = tapsInFrame_ = 0;

    // These times leave out pauses and compiles.
    const auto now = [&] { return Clock::now() - waited_; };
    Clock::time_point frameStart = now(), drawn = frameStart, rateStart = frameStart;
    std::int64_t rateLine = 0;
    bool slow = false;
    for (std::int64_t line = 1; (lastFrame == 0 || frames_ < lastFrame) && goOn(&run); ++line) {
        driver.showLines(line);
        Clock::time_point time = now();
        const bool whole = line == driver.linesFor(frames_ + 1);
        slow = time - frameStart > slowFrame || (slow && !whole);
        if (whole) {
            time = frameStart = std::max(time, frameStart + period);
            std::this_thread::sleep_until(time + waited_);
            driver.flush(false);
            if (++frames_ == 1 || Clock::now() >= nextVerdict_) showVerdict(run);
            change([&] { steps_ = std::max(steps_ - 1, 0); });
        } else if (slow && time - drawn > lookInterval) {
            driver.flush(true);  // the last whole frame may still be on its way
            Image picture = *status().picture;
            run.drawLinesSoFar(picture);
            change([&] { status_.picture = std::make_shared<Image>(std::move(picture)); });
            drawn = time;
        }
        const bool first = whole && frames_ == 1;  // which had blanking on both sides
        if (first || ((whole || slow) && time - rateStart > rateInterval)) {
            const double seconds = std::chrono::duration<double>(time - rateStart).count();
            if (!first)
                change([&] { status_.framesPerSecond = double(line - rateLine) / mode.vtotal() / seconds; });
            rateStart = time;
            rateLine = line;
        }
    }
    return run.finish();
}

/// With no `run`, there is only a new design to wait for.
bool LiveRun::goOn(Run* run) {
    const auto running = [&] { return run != nullptr && (!status_.paused || steps_ != 0); };
    for (bool first = true;; first = false) {
        if (Clock::now() >= nextLook_) {
            nextLook_ = Clock::now() + lookInterval;
            if (source_.saved()) rebuild();
        }
        std::unique_lock lock(mutex_);
        if (closing_) next_.reset();
        if (closing_ || next_) return false;
        if (running()) return true;
        const Clock::time_point start = Clock::now();
        if (first && run != nullptr) {
            lock.unlock();
            showVerdict(*run);
        } else {
            changed_.wait_for(lock, lookInterval, [&] { return closing_ || running(); });
        }
        waited_ += Clock::now() - start;
    }
}

void LiveRun::watchSource(fs::file_time_type read) {
    if (const auto& source = simulation_.options().source) source_ = FileWatch(filesOf(*source), read);
}

void LiveRun::rebuild() {
    const Clock::time_point start = Clock::now();
    change([&] { status_.compiling = true; });
    edited_ = true;
    watchSource(fs::file_time_type::max());  // first, so that a save during the compile is not missed
    try {
        const Simulation next = options_.remake();
        next.compile();
        next_ = next;
    } catch (const Error& error) {
        showError(error.what());
    }
    change([&] { status_.compiling = false; });
    waited_ += Clock::now() - start;
}

void LiveRun::showVerdict(Run& run) {
    if (frames_ == 0) return;  // it would only say that there is no whole frame
    const Clock::time_point start = Clock::now();
    const Result result = run.resultSoFar();
    nextVerdict_ = start + verdictInterval + (result.passed() ? 0 : diagnosisShare) * (Clock::now() - start);
    change([&] {
        status_.verdict = result.passed() ? LiveStatus::Verdict::Pass : LiveStatus::Verdict::Fail;
        status_.finding = findingOf(result);
    });
}

void LiveRun::showError(const std::string& message) {
    options_.announce(message);
    change([&] { status_.error = message; });
}

KeyBits LiveRun::keysFor(std::int64_t frame) {
    if (std::exchange(keysFrame_, frame) != frame) tapsInFrame_ = 0;
    if (taps_ != 0) tapsInFrame_ |= taps_.exchange(0);
    return tapsInFrame_ | held_;
}

}  // namespace paneldrive
