#include "base/leftovers.h"

#include <semaphore.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <atomic>
#include <csignal>
#include <mutex>
#include <set>
#include <thread>

namespace paneldrive {
namespace {

struct Registry {
    std::mutex mutex;
    std::set<const Leftover*> all;
    std::set<int> tools;
};

Registry& registry() {
    static auto* const lasting = new Registry;  // the thread below may outlive main()
    return *lasting;
}

void removeQuietly(const Leftover& leftover) {
    std::error_code ignored;
    std::filesystem::remove_all(leftover.path(), ignored);
}

sem_t interrupted;
std::atomic<int> interruption;
std::atomic<bool> awaitingStop;

}  // namespace

Leftover::Leftover(std::filesystem::path path) : path_(std::move(path)) {
    const std::lock_guard lock(registry().mutex);
    registry().all.insert(this);
}

Leftover::~Leftover() {
    const std::lock_guard lock(registry().mutex);
    removeQuietly(*this);
    registry().all.erase(this);
}

int startTool(const std::function<int()>& start) {
    const std::lock_guard lock(registry().mutex);
    return *registry().tools.insert(start()).first;
}

void forgetTool(int group) {
    const std::lock_guard lock(registry().mutex);
    registry().tools.erase(group);
}

StopRequest::StopRequest() { awaitingStop = true; }

StopRequest::~StopRequest() { awaitingStop = false; }

bool StopRequest::made() { return !awaitingStop; }

/// A handler may do almost nothing, so it wakes a thread.
void removeLeftoversOnInterrupt() {
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then a failed write, as a full disk is
    sem_init(&interrupted, 0, 0);
    std::thread([] {
        while (sem_wait(&interrupted) != 0) {
        }
        const std::lock_guard lock(registry().mutex);
        prctl(PR_SET_CHILD_SUBREAPER, 1);  // so that a tool's own children can be waited for
        for (const int group : registry().tools) {
            kill(-group, SIGKILL);
            while (waitpid(-group, nullptr, 0) > 0) {
            }
        }
        for (const Leftover* leftover : registry().all) removeQuietly(*leftover);
        std::signal(interruption, SIG_DFL);
        std::raise(interruption);
    }).detach();
    struct sigaction action {};
    action.sa_flags = SA_RESTART;
    action.sa_handler = [](int number) {
        if (number == SIGINT && awaitingStop.exchange(false)) return;
        interruption = number;
        sem_post(&interrupted);
    };
    for (const int number : {SIGINT, SIGQUIT, SIGHUP, SIGTERM}) {
        struct sigaction before {};
        sigaction(number, nullptr, &before);
        if (before.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);
    }
}

}  // namespace paneldrive
