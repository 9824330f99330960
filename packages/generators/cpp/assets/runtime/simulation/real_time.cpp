#include "real_time.hpp"

namespace m {

void RealTime::post(std::string line) {
  const std::lock_guard lock(mutex_);
  lines_.push_back(std::move(line));
  changed_.notify_one();
}

void RealTime::close() {
  const std::lock_guard lock(mutex_);
  isClosed_ = true;
  changed_.notify_one();
}

void RealTime::stop() {
  const std::lock_guard lock(mutex_);
  isStopped_ = true;
  changed_.notify_one();
}

void RealTime::run(Simulation& simulation, Listener& listener, Timespan until, const std::function<bool()>& goOn) {
  using Clock = std::chrono::steady_clock;
  using std::chrono::nanoseconds;
  constexpr Int longestWait = 100'000'000, longestStride = 1000;
  const Clock::time_point start = Clock::now() - nanoseconds(static_cast<Int>(simulation.reached()));
  const auto present = [&] { return std::min(until, Timespan{nanoseconds(Clock::now() - start).count()}); };

  std::vector<std::string> lines;
  Int lineNumber = 0;
  for (;;) {
    const Timespan now = present();
    for (const std::string& line : std::exchange(lines, {})) {
      const Source at{"<stdin>", ++lineNumber, 1};
      try {
        simulation.catchUp(now);
        simulation.send(line, at);
      } catch (const BadInput& error) {
        listener.onDiagnostic({"warning", "run-stimulus", error.message, at});
      }
    }
    const Simulation::Status status = simulation.run(now, longestStride);
    const bool isWaiting = status == Simulation::Status::Waiting;
    if (!goOn() || (isWaiting ? now == until : status != Simulation::Status::Running)) return;

    const std::optional<Timespan> next = simulation.nextTime();
    const Int wait = static_cast<Int>(std::min(next.value_or(until), until)) - static_cast<Int>(present());
    std::unique_lock lock(mutex_);
    if (isStopped_ || (isClosed_ && !next && lines_.empty())) return;
    if (lines_.empty()) changed_.wait_for(lock, nanoseconds(std::min(wait, longestWait)));
    lines.swap(lines_);
  }
}

}  // namespace m
