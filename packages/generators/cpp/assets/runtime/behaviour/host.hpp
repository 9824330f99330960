// The one interface between the code of a model and whatever delivers its messages.
#pragma once

#include "model.hpp"
#include "object.hpp"

namespace m {

class Random;

/// What a message carries besides its arguments.
class Envelope {
 public:
  /// A key of `with` and its value, in a chain.
  struct Entry {
    const char* key;
    Value value;
    Entry* next;
  };

  Envelope() = default;
  Envelope(const Envelope& other);
  Envelope& operator=(const Envelope&) = delete;
  ~Envelope();

  void add(const char* key, Value value);
  const Entry* entries() const { return entries_; }

  bool replacesSender = false;
  Actor* sender = nullptr;

 private:
  Entry* entries_ = nullptr;
};

enum class Outcome { Handled, Discarded, Deferred };

/// Before it runs code of the model, a host makes itself `m::host` and sets `m::budget.limits`.
class Host {
 public:
  virtual ~Host() { objects.breakCycles(); }

  /// Takes over a new actor, also if it then fails. Gives it its name, and queues its `initialize`.
  virtual void adopt(Actor* actor, const char* name, Line line) = 0;
  /// The delay is not negative. The envelope may be null, and is only lent.
  virtual void send(Actor& receiver, const Handler& handler, Value&& payload, Timespan delay,
                    const Envelope* envelope, Line line) = 0;
  /// For the next step, unless an earlier call's message is still waiting.
  virtual void queueConditional(Actor& actor, const Handler& handler) = 0;
  virtual void queuePeriodic(Actor& actor, const Handler& handler, Timespan period, Line line) = 0;
  /// Removes the actor's waiting messages for this handler.
  virtual void cancel(Actor& actor, const Handler& handler) = 0;
  virtual void terminate() = 0;

  /// Of the message that is being handled. Both may be null.
  virtual Actor* sender() const = 0;
  virtual const Envelope* envelope() const = 0;

  /// Whether the host has given the constant with this identifier its value.
  virtual bool isSet(const char* constant) const = 0;
  virtual void print(const String& text, Line line) = 0;
  virtual void noteCall(const char* hook, std::initializer_list<View> arguments) = 0;
  virtual void flag(Outcome outcome) = 0;
  virtual void warn(const char* code, const String& message, Line line) = 0;

  // The host keeps these three up to date.
  Timespan now{};
  /// The stream of the running actor.
  Random* random = nullptr;
  bool notesCalls = false;

  /// The running handler, until it is cancelled.
  const Handler* series = nullptr;
  ObjectRing objects;
};

inline thread_local Host* host = nullptr;

}  // namespace m
