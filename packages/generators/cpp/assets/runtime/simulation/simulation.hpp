#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "recorder.hpp"
#include "scheduler.hpp"
#include "stimuli.hpp"

namespace m {

struct Options {
  /// Which reactions the listener gets: all, those that print, or none. The fewer, the faster.
  enum class Record { Trace, Output, Nothing };

  Record record = Record::Trace;
  /// Without one, draws use the seed 0 and ties go by the order of sending.
  std::optional<UInt> seed;
  Limits limits;
  /// False if stimuli and settings give timespans as bare nanoseconds.
  bool needsUnits = true;
};

/// One run of a model. Its constants are global, so a process runs each model once at a time.
class Simulation final : private Host, private Feed, private Chooser {
 public:
  enum class Status { Running, Waiting, Terminated, Failed };

  Simulation(const Model& model, Listener& listener, const Options& options = {});

  /// Gives a constant another value, before the run. Throws `BadInput`.
  void set(const std::string& name, std::string_view value);
  void set(const Constant& constant, const Literal& value);

  /// Takes a line of stimuli, such as `2s door!lock`. One without a time follows the last one with
  /// a time, and none is due in the past. It starts the run, and throws `BadInput`.
  void send(std::string_view line, const Source& at = {});
  void send(Stimulus stimulus);
  void script(Choice choice);

  /// Runs all that is due up to a time, or `most` reactions. `Waiting` means that nothing more is.
  Status run(Timespan until = Timespan{INT64_MAX}, Int most = INT64_MAX);
  /// The time of the next reaction, if one is to come.
  std::optional<Timespan> nextTime();
  /// Makes this the earliest time of the stimuli that come from now on.
  void catchUp(Timespan present);
  /// Warns of the stimuli and choices that the run has not come to. For when it is over.
  void reportUnused();

  Status status() const { return status_; }
  /// Of the last reaction.
  Timespan time() const { return now; }
  /// How far it has run, which can be beyond the last reaction.
  Timespan reached() const { return std::max(now, reached_); }
  /// Those so far, without bookkeeping.
  Int reactions() const { return reactions_; }
  /// Null if none has that name.
  Actor* actor(const std::string& name) const;
  /// The states and state variables of all actors, as JSON.
  std::string snapshot() const;

 private:
  class Activation;

  void adopt(Actor* actor, const char* name, Line line) override;
  void send(Actor& receiver, const Handler& handler, Value&& payload, Timespan delay,
            const Envelope* envelope, Line line) override;
  void queueConditional(Actor& actor, const Handler& handler) override;
  void queuePeriodic(Actor& actor, const Handler& handler, Timespan period, Line line) override;
  void cancel(Actor& actor, const Handler& handler) override;
  void terminate() override { status_ = Status::Terminated; }
  Actor* sender() const override;
  const Envelope* envelope() const override { return message_ ? message_->envelope.get() : nullptr; }
  bool isSet(const char* constant) const override { return settings_.count(constant) > 0; }
  void print(const String& text, Line line) override;
  void noteCall(const char* hook, std::initializer_list<View> arguments) override;
  void flag(Outcome outcome) override;
  void warn(const char* code, const String& message, Line line) override;

  void takeStimuli(MessageList& list) override;
  void lookAtStimuli();
  void post(const Address& address, MessageList& list);
  bool cares(const Resident& receiver) const override;
  std::size_t choose(const Resident& receiver, const Tie& tie) override;

  void start();
  void react(Int most);
  void record();
  void watchForStoppedTime(const Message& message);
  void failReaction(const char* code, const std::string& message, Line line);
  Source sourceOf(Line line) const;

  const Model& model_;
  Listener& listener_;
  const Options options_;
  Status status_ = Status::Running;
  bool hasStarted_ = false;
  Int reactions_ = 0;
  Timespan reached_{};
  Random mainStream_;
  std::deque<Resident> residents_;
  std::unordered_map<std::string, Resident*> byName_;
  std::unordered_map<const Class*, std::vector<Resident*>> instances_;
  Scheduler scheduler_{*this};
  Recorder recorder_;
  /// The one being handled. Null while `main` runs.
  Message* message_ = nullptr;
  std::set<std::string> settings_;
  std::set<std::pair<std::string, Line>> warned_;
  /// The handlers of the last rounds before the limit on rounds.
  std::vector<std::string> suspects_;
  Source firstSuspect_;

  std::optional<StimulusReader> reader_;
  /// By time, and whether they wait.
  std::multimap<std::pair<Timespan, bool>, std::shared_ptr<const Address>> stimuli_;
  /// Those whose messages may still be waiting.
  std::vector<std::shared_ptr<const Address>> posted_;
  Timespan lastWrittenTime_{};
  std::unordered_map<std::string, std::deque<Choice>> choices_;
};

}  // namespace m
