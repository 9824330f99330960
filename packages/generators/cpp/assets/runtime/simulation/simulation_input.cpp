// What a simulation is given from outside: settings, stimuli, and choices for its ties.
#include "simulation.hpp"

#include <algorithm>

#include "../behaviour/writing.hpp"

namespace m {

void Simulation::set(const std::string& name, std::string_view value) {
  const Constant* found = nullptr;
  for (const Constant& constant : model_.constants) {
    if (name == nameOf(constant.name) || (!found && name == constant.identifier)) found = &constant;
  }
  if (name == "SIM_TIME_UNIT" || name == "SIM_TIMEUNIT") throw BadInput{"The unit of time is fixed in the code."};
  if (!found) throw BadInput{"The model has no constant '" + name + "'."};
  // A shell takes quotes away, so text needs none.
  const Kind kind = found->type->kind;
  const bool isQuoted = value.size() > 1 && (value[0] == '"' || value[0] == '\'') && value.back() == value[0];
  if (!isQuoted && (kind == Kind::String || kind == Kind::Char || kind == Kind::Enum)) {
    return set(*found, {Literal::Form::Quoted, std::string(value), {}});
  }
  Scanner scanner(value);
  const Literal literal = scanner.value();
  scanner.expectEnd();
  set(*found, literal);
}

void Simulation::set(const Constant& constant, const Literal& value) {
  const auto noActor = [](const std::string&) -> Actor* { throw BadInput{"No actor exists before main."}; };
  assignValue(admit(value, *constant.type, {noActor, options_.needsUnits}).view(), constant.address);
  settings_.insert(constant.identifier);
}

void Simulation::send(std::string_view line, const Source& at) {
  if (!hasStarted_) run({}, 0);
  if (!reader_) reader_.emplace(model_, [this](const std::string& name) { return actor(name); });
  const StimulusReader::Result read = reader_->read(line, at);
  if (read.time) lastWrittenTime_ = *read.time;
  if (read.choice) script(*read.choice);
  if (read.address) send({lastWrittenTime_, !read.time, read.address});
}

void Simulation::send(Stimulus stimulus) {
  stimuli_.emplace_hint(stimuli_.end(), std::pair(std::max(stimulus.time, reached()), stimulus.waits), std::move(stimulus.to));
  lookAtStimuli();
}

void Simulation::catchUp(Timespan present) { lastWrittenTime_ = present; }

void Simulation::lookAtStimuli() {
  nextStimulus = stimuli_.empty() ? never : static_cast<Instant>(stimuli_.begin()->first.first);
  stimulusWaits = !stimuli_.empty() && stimuli_.begin()->first.second;
}

void Simulation::takeStimuli(MessageList& list) {
  const auto due = stimuli_.begin()->first;
  posted_.clear();
  do {
    posted_.push_back(std::move(stimuli_.extract(stimuli_.begin()).mapped()));
    post(*posted_.back(), list);
  } while (!due.second && !stimuli_.empty() && stimuli_.begin()->first == due);
  lookAtStimuli();
}

void Simulation::post(const Address& address, MessageList& list) {
  const auto existing = [this](const std::string& name) {
    if (Actor* found = actor(name)) return found;
    throw BadInput{"There is no actor '" + name + "' when this stimulus is due."};
  };
  const Message* lastBefore = list.last;
  try {
    std::vector<Resident*> named;
    if (address.actor) named.push_back(static_cast<Resident*>(existing(*address.actor)->identity.hostData));
    for (const Delivery& delivery : address.deliveries) {
      const Value payload = payloadFor(delivery, {existing, options_.needsUnits});
      for (Resident* receiver : address.actor ? named : instances_[delivery.type]) {
        if (receiver->actor->identity.type != delivery.type) throw BadInput{"The actor is of another class."};
        Message* message = scheduler_.create(Cause::Tell, nullptr, *receiver, *delivery.handler);
        message->stimulus = &delivery;
        message->payload = payload;
        list.append(message);
      }
    }
  } catch (const BadInput& error) {
    throw Diagnostic{"error", "run-stimulus", error.message, address.at};
  }
  if (list.last != lastBefore) return;
  const std::string message = "No actor that takes '" + address.deliveries[0].event + "' exists yet, so it is lost.";
  listener_.onDiagnostic({"warning", "run-unused", message, address.at});
}

void Simulation::script(Choice choice) {
  std::deque<Choice>& ofReceiver = choices_[choice.receiver];
  ofReceiver.push_back(std::move(choice));
  scheduler_.setChooser(this);
}

bool Simulation::cares(const Resident& receiver) const {
  return options_.seed || choices_.count(receiver.actor->identity.name.to<std::string>()) > 0;
}

std::size_t Simulation::choose(const Resident& receiver, const Tie& tie) {
  const auto scripted = choices_.find(receiver.actor->identity.name.to<std::string>());
  if (scripted == choices_.end() || scripted->second.empty()) {
    return options_.seed ? static_cast<std::size_t>(mainStream_.upTo(tie.candidates.size() - 1)) : 0;
  }
  const Choice choice = scripted->second.front();
  scripted->second.pop_front();
  for (std::size_t candidate = 0; candidate < tie.candidates.size(); candidate++) {
    if (originName(*tie.messages[tie.candidates[candidate]]) == choice.sender) return candidate;
  }
  now = static_cast<Timespan>(scheduler_.time);
  throw Diagnostic{"error", "run-choice", "'" + choice.sender + "' has no part in the tie at '" + choice.receiver + "'.",
                   choice.at};
}

void Simulation::reportUnused() {
  if (status_ == Status::Failed || status_ == Status::Running) return;
  if (!stimuli_.empty()) {
    const auto& [due, address] = *stimuli_.begin();
    const std::string others = ", nor are " + std::to_string(stimuli_.size() - 1) + " after it";
    const std::string message = "'" + address->deliveries[0].event + "' is due at " + text(due.first).to<std::string>() +
                                ", after the end of the run. It is not delivered" + (stimuli_.size() > 1 ? others : "");
    listener_.onDiagnostic({"note", "run-undelivered", message + ".", {}});
  }
  for (const auto& [receiver, left] : choices_) {
    if (left.empty()) continue;
    listener_.onDiagnostic({"warning", "run-unused", "No tie at '" + receiver + "' was left for this choice.", left[0].at});
  }
}

}  // namespace m
