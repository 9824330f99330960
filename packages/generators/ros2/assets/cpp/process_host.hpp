// Runs the code of a model, and notes what that asks for. It knows nothing of ROS.
#pragma once

#include <map>
#include <set>
#include <tuple>
#include <variant>

#include "../simulation/recorder.hpp"
#include "../simulation/stimuli.hpp"

namespace m::ros {

/// An actor as a process knows it. `number` counts those that it knows.
struct Peer : Resident {
  using Resident::Resident;

  std::string name() const { return actor->identity.name.to<std::string>(); }
  const Class& type() const { return *actor->identity.type; }
  std::size_t positionOf(const Handler& handler) const { return &handler - type().handlers.first; }

  /// Its number in the model.
  UInt32 rank = 0;
  /// False if it only stands for an actor of another process.
  bool isLocal = false;
};

inline Peer& peerOf(const Actor& actor) { return *static_cast<Peer*>(actor.identity.hostData); }

/// The receiver, the origin and the sequence number. `main` and the outside are the empty origin.
using PostKey = std::tuple<std::string, std::string, UInt>;

struct Post : Message {
  Peer& to() const { return *static_cast<Peer*>(receiver); }
  PostKey key() const;

  /// Counts the messages from its origin to its receiver.
  UInt sequence = 0;
  /// When it is due.
  Timespan time{};
  Int step = 0;
  /// What `stimulus` points to.
  Delivery delivery{};
};

using OwnedPost = std::unique_ptr<Post>;

struct Cancellation {
  Peer* actor;
  const Handler* handler;
};

/// What `main` or a reaction has done.
struct Effects {
  bool endsRun() const { return hasTerminated || hasFailed; }

  std::vector<Peer*> created;
  std::vector<std::variant<OwnedPost, Cancellation>> changes;
  std::vector<Diagnostic> diagnostics;
  /// Absent if traces leave it out.
  std::optional<Reaction> record;
  bool hasTerminated = false;
  bool hasFailed = false;
};

/// Every process runs `main`, and so knows the actors of the others as well as its own.
class ProcessHost final : private Host {
 public:
  ProcessHost(const Model& model, UInt seed, const Limits& limits);

  /// These throw `BadInput`. A message of the model can name a new actor before this process has
  /// heard of it, so only there are names trusted.
  void set(const Constant& constant, const Literal& value, bool needsUnits);
  Peer& peerNamed(const std::string& name, bool isTrusted);
  Surroundings surroundings(bool trustsNames);

  Effects runMain();
  Effects react(Post& post, Timespan time, Int step);
  OwnedPost stimulus(Peer& receiver, const Handler& handler, Value payload, std::string event);
  /// Gives it its sequence number.
  void number(Post& post);

  const std::deque<Peer>& peers() const { return peers_; }
  Peer* running() const { return post_ ? &post_->to() : nullptr; }
  std::pair<Timespan, Int> tag() const { return {now, step_}; }
  const Random& mainStream() const { return mainStream_; }

  /// How many actors there are by class, and how many messages wait, as far as it knows.
  std::map<std::string, Int> instances;
  Int waiting = 0;
  /// Unless it is zero, it keeps the names of new actors apart where no conductor counts them.
  UInt32 branch = 0;

 private:
  void adopt(Actor* actor, const char* name, Line line) override;
  void send(Actor& receiver, const Handler& handler, Value&& payload, Timespan delay,
            const Envelope* envelope, Line line) override;
  void queueConditional(Actor& actor, const Handler& handler) override;
  void queuePeriodic(Actor& actor, const Handler& handler, Timespan period, Line line) override;
  void cancel(Actor& actor, const Handler& handler) override;
  void terminate() override { effects_.hasTerminated = true; }
  Actor* sender() const override;
  const Envelope* envelope() const override { return post_ ? post_->envelope.get() : nullptr; }
  bool isSet(const char* constant) const override { return settings_.count(constant) > 0; }
  void print(const String& text, Line line) override { recorder_.print(text, line); }
  void noteCall(const char* hook, std::initializer_list<View> values) override { recorder_.noteCall(hook, values); }
  void flag(Outcome outcome) override { recorder_.flag(outcome); }
  void warn(const char* code, const String& message, Line line) override;

  Peer& enlist(Actor* actor, const std::string& name);
  Post& queue(Cause cause, Peer* origin, Peer& receiver, const Handler& handler, Timespan delay, Line line);
  Effects run(Post* post, const std::function<void()>& work);
  void noteFailure(const char* code, const std::string& message, Line line);
  Source sourceOf(Line line) const;

  const Model& model_;
  const UInt seed_;
  Random mainStream_;
  Int step_ = -1;
  Post* post_ = nullptr;
  Effects effects_;
  Recorder recorder_;
  std::deque<Peer> peers_;
  std::map<std::string, Peer*> byName_;
  std::map<std::pair<const Resident*, const Resident*>, UInt> sequences_;
  std::set<std::string> settings_;
  std::set<std::pair<std::string, Line>> warned_;
};

}  // namespace m::ros
