#include "stimuli.hpp"

#include "../behaviour/parsing.hpp"
#include "../behaviour/writing.hpp"

namespace m {
namespace {

std::vector<std::string> parametersOf(const Handler& handler) {
  std::vector<std::string> names;
  for (const String& name : String(handler.parameters).split(" ")) names.push_back(name.to<std::string>());
  names.pop_back();
  return names;
}

Literal inOrderOf(const Handler& handler, const Literal& values) {
  const bool isNamed = values.form == Literal::Form::Entries;
  if (values.parts.size() != handler.arity * (1 + isNamed)) {
    throw BadInput{"'" + nameOf(handler.name) + "' takes " + std::to_string(handler.arity) +
                   " arguments, and the line does not give that."};
  }
  if (!isNamed) return values;
  Literal ordered{Literal::Form::Sequence, {}, {}};
  for (const std::string& name : parametersOf(handler)) ordered.parts.push_back(values[name]);
  return ordered;
}

}  // namespace

Value payloadFor(const Delivery& delivery, const Surroundings& around) {
  const Handler& handler = *delivery.handler;
  if (handler.arity == 0) return {};
  return admit(handler.arity == 1 ? delivery.values.parts.at(0) : delivery.values, *handler.payload, around);
}

StimulusReader::StimulusReader(const Model& model, std::function<Actor*(const std::string&)> findActor)
    : findActor_(std::move(findActor)) {
  for (const Class* type : model.classes) {
    Reachable reachable{type, {}, {}, {}, nullptr};
    for (const Handler& handler : type->handlers) {
      const std::string name = nameOf(handler.name);
      if (handler.is(Handler::Input)) reachable.inputs.emplace(name.substr(name.find(' ') + 1), &handler);
      if (handler.is(Handler::Public)) reachable.events.emplace(name, &handler);
      if (handler.is(Handler::Public) && handler.is(Handler::Prefixed)) reachable.prefixes.emplace(name, &handler);
      if (handler.is(Handler::AnyEvent) && !reachable.any) reachable.any = &handler;
    }
    for (const Handler& handler : type->handlers) {
      if (handler.is(Handler::Input)) reachable.inputs.emplace(parametersOf(handler)[0], &handler);
      if (handler.is(Handler::Public)) reachable.events.emplace(handler.event->identifier, &handler);
    }
    classes_.push_back(std::move(reachable));
  }
}

const Handler* StimulusReader::Reachable::forEvent(std::string name) const {
  if (const auto exact = events.find(name); exact != events.end()) return exact->second;
  for (std::size_t dot; (dot = name.rfind('.')) != std::string::npos;) {
    if (const auto found = prefixes.find(name.erase(dot)); found != prefixes.end()) return found->second;
  }
  return any;
}

const Class* StimulusReader::classOf(const std::string& actor) const {
  if (const Actor* found = findActor_(actor)) return found->identity.type;
  const std::size_t sign = actor.rfind('#');
  if (sign == std::string::npos || !isIntegerText(actor.substr(sign + 1))) return nullptr;
  for (const Reachable& each : classes_) {
    if (actor.substr(0, sign) == nameOf(each.type->name)) return each.type;
  }
  return nullptr;
}

/// In `door.locked = true` the dot may also be a part of either name.
void StimulusReader::splitAtDot(Address& address, std::string& input) const {
  for (std::size_t dot = input.find('.'); dot != std::string::npos; dot = input.find('.', dot + 1)) {
    if (!classOf(input.substr(0, dot))) continue;
    address.actor = input.substr(0, dot);
    input.erase(0, dot + 1);
    return;
  }
}

void StimulusReader::addDeliveries(Address& address, const std::string& name, bool isInput,
                                   const Literal& values) const {
  const auto existing = [this](const std::string& actor) {
    if (const Class* type = classOf(actor)) return type;
    throw BadInput{"There is no actor '" + actor + "'."};
  };
  const Surroundings checking{[&](const std::string& actor) { return existing(actor), findActor_(actor); }};
  const Class* only = address.actor ? existing(*address.actor) : nullptr;
  BadInput fault{(only ? "'" + *address.actor + "' does not have the " : "No actor has the ") +
                 (isInput ? "input '" : "event '") + name + "'."};
  for (const Reachable& each : classes_) {
    if ((only && each.type != only) || (isInput && each.inputs.count(name) == 0)) continue;
    const Handler* handler = isInput ? each.inputs.at(name) : each.forEvent(name);
    if (!handler) continue;
    try {
      const bool isExact = isInput || each.events.count(name) > 0;
      Delivery delivery{each.type, handler, inOrderOf(*handler, values), isExact ? nameOf(handler->name) : name};
      payloadFor(delivery, checking);
      address.deliveries.push_back(std::move(delivery));
    } catch (const BadInput& error) {
      fault = error;
    }
  }
  if (address.deliveries.empty()) throw fault;
}

StimulusReader::Result StimulusReader::read(std::string_view line, const Source& at) const {
  Scanner scanner(line);
  Result result{scanner.time(), nullptr, std::nullopt};
  if (!scanner.peek()) return result;
  Scanner choosing = scanner;
  if (line.find("<-") != std::string_view::npos && choosing.accept("choose ") && choosing.peek() != '(') {
    const std::string receiver = choosing.name("the receiver");
    if (choosing.accept("<-")) {
      result.choice = Choice{receiver, choosing.name("the sender"), at};
      choosing.expectEnd();
      return result;
    }
  }

  Address address{std::nullopt, {}, at};
  std::string name = scanner.name("an event or an input");
  const bool endsInDot = !name.empty() && name.back() == '.' && (scanner.peek() == '"' || scanner.peek() == '\'');
  if (endsInDot || scanner.accept(".") || scanner.accept("!")) {
    address.actor = name.substr(0, name.size() - endsInDot);
    name = scanner.name("an event or an input");
  }
  const bool isInput = scanner.accept("=");
  Literal values{Literal::Form::Sequence, {}, {}};
  if (isInput) values.parts.push_back(scanner.value());
  if (!isInput && scanner.accept("(")) values = scanner.parts(')');
  scanner.accept(";");
  scanner.expectEnd();
  if (isInput && !address.actor) splitAtDot(address, name);
  addDeliveries(address, name, isInput, values);
  result.address = std::make_shared<const Address>(std::move(address));
  return result;
}

}  // namespace m
