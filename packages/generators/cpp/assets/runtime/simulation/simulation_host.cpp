// The simulation as the code of the model sees it.
#include "simulation.hpp"

#include "../behaviour/writing.hpp"

namespace m {
namespace {

Resident& residentOf(const Actor& actor) { return *static_cast<Resident*>(actor.identity.hostData); }

[[gnu::noinline]] void enclose(Message& message, const Envelope& envelope) {
  message.envelope = std::make_unique<Envelope>(envelope);
}

}  // namespace

void Simulation::adopt(Actor* actor, const char* name, Line line) {
  const auto count = static_cast<Int>(residents_.size());
  if (count >= options_.limits.actors) {
    delete actor;
    failLimit("The number of actors", "actors", options_.limits.actors, line);
  }
  Resident& resident = residents_.emplace_back(actor, static_cast<UInt32>(count + 1), options_.seed.value_or(0));
  const Class& type = *actor->identity.type;
  std::vector<Resident*>& siblings = instances_[&type];
  siblings.push_back(&resident);
  const bool keepsName = name && byName_.emplace(nameOf(name), &resident).second;
  actor->identity.name = keepsName ? nameOf(name) : nameOf(type.name) + "#" + std::to_string(siblings.size());
  actor->identity.hostData = &resident;
  scheduler_.schedule(scheduler_.create(Cause::Initialize, &resident, resident, type.handlers[type.initialize]), {}, line);
}

void Simulation::send(Actor& receiver, const Handler& handler, Value&& payload, Timespan delay,
                      const Envelope* envelope, Line line) {
  Resident* origin = message_ ? message_->receiver : nullptr;
  Message* message = scheduler_.create(Cause::Tell, origin, residentOf(receiver), handler);
  if (handler.arity > 0) message->payload.swap(payload);
  if (envelope) enclose(*message, *envelope);
  scheduler_.schedule(message, delay, line);
}

void Simulation::queueConditional(Actor& actor, const Handler& handler) {
  Resident& resident = residentOf(actor);
  if (std::exchange(resident.ticketFor(handler).raised, true)) return;
  scheduler_.schedule(scheduler_.create(Cause::Condition, &resident, resident, handler), {}, 0);
}

void Simulation::queuePeriodic(Actor& actor, const Handler& handler, Timespan period, Line line) {
  Resident& resident = residentOf(actor);
  scheduler_.schedule(scheduler_.create(Cause::Period, &resident, resident, handler), period, line);
}

void Simulation::cancel(Actor& actor, const Handler& handler) { scheduler_.cancel(residentOf(actor), handler); }

Actor* Simulation::sender() const {
  if (!message_) return nullptr;
  if (message_->envelope && message_->envelope->replacesSender) return message_->envelope->sender;
  return message_->origin ? message_->origin->actor.get() : nullptr;
}

void Simulation::print(const String& text, Line line) {
  if (options_.record != Options::Record::Nothing) recorder_.print(text, line);
}

void Simulation::noteCall(const char* hook, std::initializer_list<View> arguments) {
  recorder_.noteCall(hook, arguments);
}

void Simulation::flag(Outcome outcome) {
  if (notesCalls) recorder_.flag(outcome);
}

/// Once for each place, so that memory stays flat.
void Simulation::warn(const char* code, const String& message, Line line) {
  if (!warned_.emplace(code, line).second) return;
  listener_.onDiagnostic({"warning", code, message.to<std::string>(), sourceOf(line)});
}

}  // namespace m
