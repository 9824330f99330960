#include "recorder.hpp"

#include "../behaviour/writing.hpp"
#include "stimuli.hpp"

namespace m {
namespace {

std::optional<std::string> senderName(const Message& message) {
  if (message.cause != Cause::Tell) return std::nullopt;
  if (!message.envelope || !message.envelope->replacesSender) return originName(message);
  if (!message.envelope->sender) return std::nullopt;
  return message.envelope->sender->identity.name.to<std::string>();
}

}  // namespace

std::string originName(const Message& message) {
  if (message.origin) return message.origin->actor->identity.name.to<std::string>();
  return message.stimulus ? "user" : "main";
}

void Recorder::grow(std::size_t count, Line line) {
  size_ += static_cast<Int>(count);
  if (size_ > budget.limits.elements) failLimit("One reaction's output", "elements", budget.limits.elements, line);
}

void Recorder::print(const String& text, Line line) {
  grow(static_cast<std::size_t>(text.size()), line);
  effects_.out.append(text.data(), text.byteCount());
}

void Recorder::noteCall(const char* hook, std::initializer_list<View> arguments) {
  std::string call = nameOf(hook) + "(";
  for (const View& argument : arguments) {
    if (&argument != arguments.begin()) call += ", ";
    writeText(call, argument);
  }
  grow(call.size() + 1, 0);
  effects_.calls.push_back(call + ")");
}

void Recorder::begin(const Message& message) {
  if (message.handler->is(Handler::Bookkeeping)) statesBefore_ = statesOf(*message.receiver->actor);
}

Reaction Recorder::takeEffects(const Message* message, Timespan time, Int step) {
  Reaction reaction = std::exchange(effects_, {});
  size_ = 0;
  reaction.time = time;
  reaction.step = step;
  reaction.actor = reaction.event = "main";
  if (message) {
    reaction.actor = message->receiver->actor->identity.name.to<std::string>();
    reaction.event = message->stimulus ? message->stimulus->event : nameOf(message->handler->name);
  }
  return reaction;
}

std::optional<Reaction> Recorder::finish(const Message& message, Timespan time, Int step) {
  const Handler& handler = *message.handler;
  const Resident& receiver = *message.receiver;
  const bool hadEffects = hasEffects();
  Reaction reaction = takeEffects(&message, time, step);
  reaction.from = senderName(message);
  for (std::size_t index = 0; index < handler.arity; index++) {
    const View payload = message.payload.view();
    writeJson(reaction.arguments.emplace_back(), handler.arity == 1 ? payload : payload.part(index));
  }

  if (shown_.size() < receiver.number) shown_.resize(receiver.number);
  Variables& shown = shown_[receiver.number - 1];
  const Variables before = std::exchange(shown, variablesOf(*receiver.actor));
  for (std::size_t index = 0; index < shown.size(); index++) {
    if (before.empty() || before[index] != shown[index]) reaction.changed.push_back(shown[index]);
  }
  reaction.states = statesOf(*receiver.actor);
  const bool isIdle = !hadEffects && reaction.changed.empty() && reaction.states == statesBefore_;
  if (isIdle && handler.is(Handler::Bookkeeping)) return std::nullopt;
  return reaction;
}

}  // namespace m
