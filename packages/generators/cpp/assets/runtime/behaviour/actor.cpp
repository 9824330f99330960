#include "actor.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace m {
namespace {

const Route* firstRoute(const Class& type, int event) {
  const auto isBefore = [](const Route& route, int id) { return route.event < id; };
  return std::lower_bound(type.routes.begin(), type.routes.end(), event, isBefore);
}

/// An identifier goes before a source name that is spelt the same.
const Handler* findByName(const Class& type, const String& name, const char* signature, bool miss) {
  const Handler* found = nullptr;
  for (const Handler& handler : type.handlers) {
    if (!handler.event || handler.is(Handler::Miss) != miss) continue;
    if (std::strcmp(handler.event->signature, signature) != 0) continue;
    if (name == handler.event->identifier) return &handler;
    if (!found && name == handler.name) found = &handler;
  }
  return found;
}

inline const Handler* findByEvent(const Class& type, const EventBase& event, bool miss) {
  const Route* end = type.routes.end();
  for (const Route* route = firstRoute(type, event.id); route != end && route->event == event.id; route++) {
    const Handler& handler = type.handlers[static_cast<std::size_t>(route->handler)];
    if (handler.is(Handler::Miss) == miss) return &handler;
  }
  return nullptr;
}

void checkDelay(Timespan delay, Line line) {
  if (delay < Timespan{}) fail("run-negative-delay", {"The delay ", text(delay), " is negative."}, line);
}

void cancelHandler(Actor& actor, const Handler* handler) {
  if (!handler || !handler->is(Handler::Cancellable)) return;
  if (host->series == handler) host->series = nullptr;
  host->cancel(actor, *handler);
}

}  // namespace

const Place* placeOf(const Model& model, Line line) {
  const auto isBefore = [](Line wanted, const Origin& origin) { return wanted < origin.line; };
  const Origin* after = std::upper_bound(model.origins.begin(), model.origins.end(), line, isBefore);
  return after == model.origins.begin() ? nullptr : &after[-1].place;
}

Envelope::Envelope(const Envelope& other) : replacesSender(other.replacesSender), sender(other.sender) {
  for (const Entry* entry = other.entries_; entry; entry = entry->next) add(entry->key, entry->value);
}

Envelope::~Envelope() {
  while (entries_) delete std::exchange(entries_, entries_->next);
}

void Envelope::add(const char* key, Value value) { entries_ = new Entry{key, std::move(value), entries_}; }

With& With::after(Timespan span) {
  delay = span;
  return *this;
}

With& With::deadline(Timespan span) {
  longestDelay = span;
  return *this;
}

With& With::sender(Actor* actor) {
  envelope.replacesSender = true;
  envelope.sender = actor;
  return *this;
}

With& With::addKey(const char* name, Value value) {
  envelope.add(name, std::move(value));
  return *this;
}

const Value* findKey(const char* name) {
  const Envelope* envelope = host->envelope();
  for (auto* entry = envelope ? envelope->entries() : nullptr; entry; entry = entry->next) {
    if (std::strcmp(entry->key, name) == 0) return &entry->value;
  }
  return nullptr;
}

void tellWithSearch(Actor* receiver, Letter&& letter, Timespan delay, Line line) {
  const Handler* handler = receiver ? findByEvent(*receiver->identity.type, *letter.event, false) : nullptr;
  if (!handler || delay < Timespan{}) return tell(receiver, std::move(letter), With().after(delay), line);
  host->send(*receiver, *handler, std::move(letter.payload), delay, nullptr, line);
}

void tell(Actor* receiver, Letter&& letter, const With& clause, Line line) {
  const EventBase& event = *letter.event;
  const bool isPlain = receiver && clause.delay >= Timespan{} && clause.delay <= clause.longestDelay;
  if (const Handler* handler = isPlain ? findByEvent(*receiver->identity.type, event, false) : nullptr) {
    return host->send(*receiver, *handler, std::move(letter.payload), clause.delay, &clause.envelope, line);
  }
  tellByName(receiver, event.identifier, event.signature, std::move(letter.payload), clause, line);
}

void tellByName(Actor* receiver, const String& name, const char* signature, Value&& payload,
                const With& clause, Line line) {
  checkDelay(clause.delay, line);
  if (!receiver) fail("run-null", {"The receiver of '", name, "' is null."}, line);
  const Class& type = *receiver->identity.type;
  const bool isLate = clause.delay > clause.longestDelay;
  const Handler* miss = isLate ? findByName(type, name, signature, true) : nullptr;
  const Handler* handler = miss ? miss : findByName(type, name, signature, false);
  if (!handler) {
    fail("run-no-handler", {"'", receiver->identity.name, "' has no handler ", name, "(", signature, ")."}, line);
  }
  if (isLate && !miss) {
    host->warn("run-missed-deadline",
               concatenate({"'", handler->name, "' takes ", text(clause.delay), " and misses its deadline of ",
                            text(clause.longestDelay), ". It is delivered as usual, since ", type.name,
                            " has no do[miss] ", name, "."}),
               line);
  }
  host->send(*receiver, *handler, std::move(payload), clause.delay, &clause.envelope, line);
}

void cancel(Actor* self, const EventBase& event) {
  const Class& type = *self->identity.type;
  const Route* end = type.routes.end();
  for (const Route* route = firstRoute(type, event.id); route != end && route->event == event.id; route++) {
    cancelHandler(*self, &type.handlers[static_cast<std::size_t>(route->handler)]);
  }
}

void cancelAll(Actor* self) {
  for (const Handler& handler : self->identity.type->handlers) cancelHandler(*self, &handler);
}

void queueConditional(Actor* self, const EventBase& event) {
  host->queueConditional(*self, *findByEvent(*self->identity.type, event, false));
}

void queuePeriodic(Actor* self, const EventBase& event, Timespan period, Line line) {
  if (period <= Timespan{}) fail("run-period", {"The period ", text(period), " is not positive."}, line);
  host->queuePeriodic(*self, *findByEvent(*self->identity.type, event, false), period, line);
}

void println(const String& text, Line line) {
  host->print(text, line);
  host->print("\n", line);
}

void warnUnimplemented(const char* hook, Line line) {
  host->warn("run-unimplemented",
             concatenate({"Nothing implements '", hook, "', so its result is the zero value."}), line);
}

}  // namespace m
