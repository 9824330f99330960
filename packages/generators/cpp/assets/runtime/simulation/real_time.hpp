#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>

#include "simulation.hpp"

namespace m {

/// Runs a simulation in step with the real clock. A reaction that is late keeps its own time.
class RealTime {
 public:
  /// These three may be called from any thread.
  /// A line of stimuli. Without a time it is due at once; a wrong one is reported as a warning.
  void post(std::string line);
  /// Says that no more lines will come, so that the run can end when nothing is left to do.
  void close();
  void stop();

  /// Returns at `until`, or when the run is over. `goOn` is asked ten times a second or more.
  void run(Simulation& simulation, Listener& listener, Timespan until = Timespan{INT64_MAX},
           const std::function<bool()>& goOn = [] { return true; });

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::string> lines_;
  bool isClosed_ = false;
  bool isStopped_ = false;
};

}  // namespace m
