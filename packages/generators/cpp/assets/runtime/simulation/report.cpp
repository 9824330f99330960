#include "report.hpp"

#include "../behaviour/actor.hpp"
#include "../behaviour/writing.hpp"

namespace m {
namespace {

std::string jsonString(const std::string& text) {
  std::string out;
  writeQuoted(out, text);
  return out;
}

std::string asItIs(const std::string& text) { return text; }

template <class Element, class Show>
std::string joined(const std::vector<Element>& elements, const char* separator, Show show) {
  std::string out;
  for (const Element& element : elements) out += (&element == elements.data() ? "" : separator) + show(element);
  return out;
}

std::string jsonStrings(const std::vector<std::string>& texts) { return "[" + joined(texts, ",", jsonString) + "]"; }

std::string jsonObject(const Variables& variables) {
  return "{" + joined(variables, ",", [](const auto& each) { return jsonString(each.first) + ":" + each.second; }) + "}";
}

View variableAt(const Actor& actor, const Variable& variable) {
  const auto position = static_cast<int>(&variable - actor.identity.type->variables.first);
  return {variable.type, actor.tracedVariable(position)};
}

}  // namespace

Variables variablesOf(const Actor& actor) {
  Variables all;
  for (const Variable& variable : actor.identity.type->variables) {
    if (variable.isRegion) continue;
    all.emplace_back(nameOf(variable.name), "");
    writeJson(all.back().second, variableAt(actor, variable));
  }
  return all;
}

std::vector<std::string> statesOf(const Actor& actor) {
  std::vector<std::string> states;
  for (const Variable& variable : actor.identity.type->variables) {
    if (!variable.isRegion) continue;
    const Member& state = variable.type->members[wholeOf(variableAt(actor, variable))];
    if (!state.hidden) states.push_back(nameOf(state.name));
  }
  return states;
}

std::string toJson(const Reaction& reaction) {
  std::string json = "{\"t\":" + std::to_string(static_cast<Int>(reaction.time));
  json += ",\"step\":" + std::to_string(reaction.step);
  json += ",\"actor\":" + jsonString(reaction.actor);
  json += ",\"event\":" + jsonString(reaction.event);
  if (reaction.from) json += ",\"from\":" + jsonString(*reaction.from);
  if (!reaction.arguments.empty()) json += ",\"args\":[" + joined(reaction.arguments, ",", asItIs) + "]";
  if (!reaction.changed.empty()) json += ",\"set\":" + jsonObject(reaction.changed);
  if (!reaction.states.empty()) json += ",\"states\":" + jsonStrings(reaction.states);
  if (!reaction.calls.empty()) json += ",\"calls\":" + jsonStrings(reaction.calls);
  if (!reaction.out.empty()) json += ",\"out\":" + jsonString(reaction.out);
  if (reaction.outcome == Outcome::Discarded) json += ",\"discarded\":true";
  if (reaction.outcome == Outcome::Deferred) json += ",\"deferred\":true";
  return json + "}";
}

std::string toJson(const Diagnostic& diagnostic) {
  const Source& at = diagnostic.at;
  std::string json = "{\"severity\":" + jsonString(diagnostic.severity);
  json += ",\"code\":" + jsonString(diagnostic.code);
  json += ",\"message\":" + jsonString(diagnostic.message);
  if (at.line > 0) {
    json += ",\"file\":" + jsonString(at.file);
    json += ",\"line\":" + std::to_string(at.line) + ",\"column\":" + std::to_string(at.column);
  }
  return json + "}";
}

std::string toJson(const Actor& actor) {
  return jsonString(actor.identity.name.to<std::string>()) + ":{\"states\":" + jsonStrings(statesOf(actor)) +
         ",\"vars\":" + jsonObject(variablesOf(actor)) + "}";
}

std::string toText(const Reaction& reaction) {
  std::string line = text(reaction.time).to<std::string>() + "  " + reaction.actor + "!" + reaction.event;
  if (!reaction.arguments.empty()) line += "(" + joined(reaction.arguments, ", ", asItIs) + ")";
  if (!reaction.states.empty()) line += "  [" + joined(reaction.states, ", ", asItIs) + "]";
  for (const auto& [name, value] : reaction.changed) line += "  " + name + "=" + value;
  for (const std::string& call : reaction.calls) line += "  " + call;
  if (reaction.outcome == Outcome::Discarded) line += "  (discarded)";
  if (reaction.outcome == Outcome::Deferred) line += "  (deferred)";
  if (!reaction.out.empty()) line += "\n" + reaction.out.substr(0, reaction.out.size() - (reaction.out.back() == '\n'));
  return line;
}

std::string toText(const Diagnostic& diagnostic) {
  const Source& at = diagnostic.at;
  const std::string place = at.file + ":" + std::to_string(at.line) + ":" + std::to_string(at.column) + ": ";
  return (at.line > 0 ? place : "") + diagnostic.severity + " " + diagnostic.code + ": " + diagnostic.message;
}

}  // namespace m
