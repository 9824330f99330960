// The program that hosts actors. The package's README lists its parameters.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "key_types.hpp"

namespace m::ros {

class Carrier;

enum class Senders { Actors, Outside, Both };

struct Topic {
  /// The identifier of a class, and the position of a handler in it.
  const char* owner;
  std::size_t handler;
  /// Under the name of the receiver's node.
  const char* name;
  Senders senders;
  const Carrier* carrier;
};

struct Package {
  const Model& model;
  KeyTypes keys;
  /// The ROS parameter of each constant that can be set, by its identifier.
  std::map<std::string, std::string> parameters;
  std::vector<Topic> topics;
};

/// Gives the exit status.
int runProcess(const Package& package, int argc, char** argv);

}  // namespace m::ros
