// What a run tells the world.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../behaviour/host.hpp"

namespace m {

/// A place in a model or in a file of stimuli. Line 0 is nowhere.
struct Source {
  std::string file;
  Int line = 0;
  Int column = 0;
};

struct Diagnostic {
  /// `error`, `warning` or `note`.
  const char* severity;
  const char* code;
  std::string message;
  Source at;
};

/// Names, each with its value as JSON.
using Variables = std::vector<std::pair<std::string, std::string>>;

/// One actor handling one message.
struct Reaction {
  Timespan time{};
  Int step = 0;
  std::string actor;
  std::string event;
  std::optional<std::string> from;
  /// As JSON.
  std::vector<std::string> arguments;
  Variables changed;
  std::vector<std::string> states;
  std::vector<std::string> calls;
  std::string out;
  Outcome outcome = Outcome::Handled;
};

class Listener {
 public:
  virtual ~Listener() = default;
  virtual void onReaction(const Reaction& reaction) = 0;
  virtual void onDiagnostic(const Diagnostic& diagnostic) = 0;
};

Variables variablesOf(const Actor& actor);
std::vector<std::string> statesOf(const Actor& actor);

// Each without a line end.
std::string toJson(const Reaction& reaction);
std::string toJson(const Diagnostic& diagnostic);
/// The member of a snapshot for this actor.
std::string toJson(const Actor& actor);
std::string toText(const Reaction& reaction);
std::string toText(const Diagnostic& diagnostic);

}  // namespace m
