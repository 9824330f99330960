// Messages from outside the model, and the lines in which people write them.
#pragma once

#include <memory>
#include <unordered_map>

#include "literal.hpp"
#include "report.hpp"

namespace m {

/// What one class does with a stimulus.
struct Delivery {
  const Class* type;
  const Handler* handler;
  /// A sequence with one part for each parameter.
  Literal values;
  /// What the trace calls it.
  std::string event;
};

/// Who gets what.
struct Address {
  /// Absent: every instance of the deliveries' classes.
  std::optional<std::string> actor;
  std::vector<Delivery> deliveries;
  Source at;
};

struct Stimulus {
  Timespan time;
  /// It is due alone, once nothing else is due at that time.
  bool waits;
  std::shared_ptr<const Address> to;
};

/// The next tie at the receiver goes to the sender.
struct Choice {
  std::string receiver;
  std::string sender;
  Source at;
};

/// The arguments of a delivery, in the form that its handler takes.
Value payloadFor(const Delivery& delivery, const Surroundings& around);

class StimulusReader {
 public:
  /// What a line says. It may have none of these.
  struct Result {
    std::optional<Timespan> time;
    std::shared_ptr<const Address> address;
    std::optional<Choice> choice;
  };

  /// `findActor` gives null for a name that no actor has so far.
  StimulusReader(const Model& model, std::function<Actor*(const std::string&)> findActor);

  /// Throws `BadInput`.
  Result read(std::string_view line, const Source& at) const;

 private:
  /// The handlers of a class that stimuli can reach.
  struct Reachable {
    const Handler* forEvent(std::string name) const;

    const Class* type;
    std::unordered_map<std::string, const Handler*> events, prefixes, inputs;
    const Handler* any = nullptr;
  };

  const Class* classOf(const std::string& actor) const;
  void splitAtDot(Address& address, std::string& input) const;
  void addDeliveries(Address& address, const std::string& name, bool isInput, const Literal& values) const;

  std::vector<Reachable> classes_;
  std::function<Actor*(const std::string&)> findActor_;
};

}  // namespace m
