// Actors, and what their code does to the world around it.
#pragma once

#include "host.hpp"
#include "tuple.hpp"

namespace m {

class Actor {
 public:
  Actor() = default;
  Actor(const Actor&) = delete;
  Actor& operator=(const Actor&) = delete;
  virtual ~Actor() = default;

  /// Runs the handler at this position in its class, and all that M does around it.
  virtual void react(int handler, const Value& payload) = 0;
  /// The address of the variable at this position in its class.
  virtual const void* tracedVariable(int variable) const = 0;

  struct {
    const Class* type = nullptr;
    String name;
    /// The host's own.
    void* hostData = nullptr;
  } identity;
};

/// For a host: one reaction. It has set its `now` and `random`.
inline void deliver(Actor& receiver, const Handler& handler, const Value& payload) {
  budget.passes = 0;
  host->series = &handler;
  receiver.react(static_cast<int>(&handler - receiver.identity.type->handlers.first), payload);
}

/// A new actor, which the host owns. Without a name it is called after its class.
template <class T>
T* spawn(const char* name, Line line = M_LINE) {
  T* actor = new T;
  static_cast<Actor*>(actor)->identity.type = &T::description;
  host->adopt(actor, name, line);
  return actor;
}

/// For `main`, which alone reaches into actors.
template <class T>
T* use(Actor* actor, Line line = M_LINE) {
  if (!actor) failNull(line);
  T* typed = dynamic_cast<T*>(actor);
  if (!typed) failClass(actor->identity.name, line);
  return typed;
}

/// An event with its arguments.
struct Letter {
  const EventBase* event;
  Value payload;
};

template <class... Parameters>
Value payloadOf(const Parameters&... values) {
  if constexpr (sizeof...(Parameters) == 0) {
    return {};
  } else if constexpr (sizeof...(Parameters) == 1) {
    return Value::of(values...);
  } else {
    return Value::of(Tuple<Parameters...>(values...));
  }
}

template <class... Parameters>
struct Event : EventBase {
  Letter operator()(const Parameters&... values) const { return {this, payloadOf(values...)}; }
};

/// A key of `with`.
template <class T>
struct Key {
  const char* name;
};

/// The `with` clause of a tell.
class With {
 public:
  With& after(Timespan span);
  With& deadline(Timespan span);
  With& sender(Actor* actor);

  template <class T>
  With& key(const Key<T>& key, const Same<T>& value) { return addKey(key.name, Value::of(value)); }

  Timespan delay{};
  Timespan longestDelay{INT64_MAX};
  Envelope envelope;

 private:
  With& addKey(const char* name, Value value);
};

void tellWithSearch(Actor* receiver, Letter&& letter, Timespan delay, Line line);

inline void tell(Actor* receiver, Letter&& letter, Timespan delay = {}, Line line = M_LINE) {
  // The events of a class mostly have consecutive numbers, which saves the search for its handler.
  if (receiver && delay >= Timespan{}) {
    const Class& type = *receiver->identity.type;
    const auto guess = static_cast<std::size_t>(letter.event->id - type.firstEvent);
    const Handler* handler = guess < type.handlers.size ? &type.handlers[guess] : nullptr;
    if (handler && handler->event == letter.event && !handler->is(Handler::Miss)) {
      return host->send(*receiver, *handler, static_cast<Value&&>(letter.payload), delay, nullptr, line);
    }
  }
  tellWithSearch(receiver, static_cast<Letter&&>(letter), delay, line);
}

void tell(Actor* receiver, Letter&& letter, const With& clause, Line line = M_LINE);
/// To the handler whose name the model computed.
void tellByName(Actor* receiver, const String& name, const char* signature, Value&& payload,
                const With& clause, Line line = M_LINE);

void cancel(Actor* self, const EventBase& event);
void cancelAll(Actor* self);
void queueConditional(Actor* self, const EventBase& event);
void queuePeriodic(Actor* self, const EventBase& event, Timespan period, Line line = M_LINE);

/// False once the running periodic handler has been cancelled.
inline bool seriesGoesOn() { return host->series != nullptr; }

inline Actor* sender() { return host->sender(); }
const Value* findKey(const char* name);

template <class T>
T messageKey(const Key<T>& key, const Same<T>& absent) {
  const Value* value = findKey(key.name);
  return value ? value->as<T>() : absent;
}

inline Timespan clock() { return host->now; }
inline void terminate() { host->terminate(); }
inline void markDiscarded() { host->flag(Outcome::Discarded); }
inline void markDeferred() { host->flag(Outcome::Deferred); }
inline bool isSet(const char* constant) { return host->isSet(constant); }
inline void print(const String& text, Line line = M_LINE) { host->print(text, line); }
void println(const String& text = {}, Line line = M_LINE);
void warnUnimplemented(const char* hook, Line line = M_LINE);

/// Puts the call of a hook into the trace.
template <class... Arguments>
void noteCall(const char* hook, const Arguments&... values) {
  if (host->notesCalls) host->noteCall(hook, {viewOf(values)...});
}

}  // namespace m
