#pragma once

#include "message.hpp"

namespace m {

/// `main`, `user`, or the actor that ran the tell.
std::string originName(const Message& message);

/// Notes what one reaction does, and makes its record for the trace.
class Recorder {
 public:
  void print(const String& text, Line line);
  void noteCall(const char* hook, std::initializer_list<View> arguments);
  void flag(Outcome outcome) { effects_.outcome = outcome; }
  bool hasEffects() const { return !effects_.out.empty() || !effects_.calls.empty(); }

  void begin(const Message& message);
  /// Nothing for bookkeeping that changed nothing.
  std::optional<Reaction> finish(const Message& message, Timespan time, Int step);
  /// Only what was called, printed and flagged. The message is null for `main`.
  Reaction takeEffects(const Message* message, Timespan time, Int step);

 private:
  void grow(std::size_t bytes, Line line);

  Reaction effects_;
  /// Of what was printed and called, so that an endless loop cannot fill the memory.
  Int size_ = 0;
  std::vector<std::string> statesBefore_;
  /// By actor, as its last reaction left them.
  std::vector<Variables> shown_;
};

}  // namespace m
