// The run itself: reactions, and errors that stop it.
#include "simulation.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>

#include "../behaviour/writing.hpp"

namespace m {
namespace {

/// How many rounds before the limit show which handlers keep time from passing.
constexpr Int roundsWatched = 1000;
constexpr std::size_t suspectsNamed = 8;

Int firstWatchedRound(Int limit) { return limit - std::min(roundsWatched, limit / 2) + 1; }

Source sourceAt(const Place& place) {
  return place.file ? Source{nameOf(place.file), place.line, place.column} : Source{};
}

}  // namespace

/// Makes a simulation the host of this thread for a while. A hook may be running another.
class Simulation::Activation {
 public:
  explicit Activation(Simulation& simulation)
      : host_(std::exchange(host, static_cast<Host*>(&simulation))),
        budget_(std::exchange(budget, {simulation.options_.limits})) {}
  ~Activation() {
    host = host_;
    budget = budget_;
  }

 private:
  Host* host_;
  Budget budget_;
};

Simulation::Simulation(const Model& model, Listener& listener, const Options& options)
    : model_(model), listener_(listener), options_(options), mainStream_(options.seed.value_or(0), 0) {
  random = &mainStream_;
  notesCalls = options.record == Options::Record::Trace;
  if (options.seed) scheduler_.setChooser(this);
}

Simulation::Status Simulation::run(Timespan until, Int most) {
  if (status_ == Status::Waiting) status_ = Status::Running;
  if (status_ != Status::Running) return status_;
  const Activation activation(*this);
  scheduler_.until = static_cast<Instant>(until);
  try {
    if (!std::exchange(hasStarted_, true)) start();
    react(most);
    if (status_ == Status::Waiting && until != Timespan{INT64_MAX}) reached_ = std::max(reached_, until);
  } catch (const Error& error) {
    failReaction(error.code, error.message.to<std::string>(), error.line);
  } catch (const Diagnostic& diagnostic) {
    status_ = Status::Failed;
    listener_.onDiagnostic(diagnostic);
  } catch (const std::bad_alloc&) {
    failReaction("run-exhausted", "The memory is used up.", 0);
  } catch (const std::exception& error) {
    failReaction("run-external", std::string("A hook threw: ") + error.what(), 0);
  }
  return status_;
}

void Simulation::start() {
  model_.setConstants();
  model_.runMain();
  record();
}

void Simulation::react(Int most) {
  const Int firstWatched = firstWatchedRound(options_.limits.rounds);
  for (; most > 0 && status_ == Status::Running; most--) {
    Message* message = scheduler_.next();
    if (!message) {
      status_ = Status::Waiting;
      return;
    }
    now = static_cast<Timespan>(scheduler_.time);
    if (scheduler_.rounds() >= firstWatched) watchForStoppedTime(*message);
    Resident& receiver = *message->receiver;
    const Handler& handler = *message->handler;
    message_ = message;
    random = &receiver.random;
    reactions_ += !handler.is(Handler::Bookkeeping);
    if (notesCalls) recorder_.begin(*message);
    deliver(*message->actor, handler, message->payload);
    if (options_.record != Options::Record::Nothing) record();
    message_ = nullptr;
    scheduler_.release(message);
  }
}

void Simulation::record() {
  const Int step = std::max<Int>(scheduler_.step, 0);
  if (notesCalls && message_) {
    if (const auto reaction = recorder_.finish(*message_, now, step)) listener_.onReaction(*reaction);
  } else if (recorder_.hasEffects()) {
    listener_.onReaction(recorder_.takeEffects(message_, now, step));
  }
}

void Simulation::watchForStoppedTime(const Message& message) {
  const Int limit = options_.limits.rounds;
  if (scheduler_.rounds() == firstWatchedRound(limit)) {
    suspects_.clear();
    firstSuspect_ = {};
  }
  if (firstSuspect_.line == 0) firstSuspect_ = sourceAt(message.handler->place);
  const std::string name = message.receiver->actor->identity.name.to<std::string>() + "!" + nameOf(message.handler->name);
  if (suspects_.size() <= suspectsNamed && std::count(suspects_.begin(), suspects_.end(), name) == 0) {
    suspects_.push_back(suspects_.size() < suspectsNamed ? name : "and more");
  }
  if (scheduler_.rounds() <= limit) return;
  std::string names;
  for (const std::string& suspect : suspects_) names += (names.empty() ? "" : ", ") + suspect;
  throw Diagnostic{"error", "run-time-stopped",
                   "Time has stopped at " + text(now).to<std::string>() + ": after " + std::to_string(limit) +
                       " rounds these handlers still run: " + names +
                       ". Put a delay in the loop, or raise the bound with --limit rounds=N.",
                   firstSuspect_};
}

void Simulation::failReaction(const char* code, const std::string& message, Line line) {
  status_ = Status::Failed;
  const std::string tag = text(now).to<std::string>() + ", step " + std::to_string(std::max<Int>(scheduler_.step, 0));
  const std::string place =
      message_ ? message_->receiver->actor->identity.name.to<std::string>() + "!" + nameOf(message_->handler->name)
               : "main";
  record();
  listener_.onDiagnostic({"error", code, "At " + tag + ", in " + place + ": " + message, sourceOf(line)});
}

Source Simulation::sourceOf(Line line) const {
  if (const Place* place = placeOf(model_, line)) return sourceAt(*place);
  return message_ ? sourceAt(message_->handler->place) : Source{};
}

std::optional<Timespan> Simulation::nextTime() {
  if (status_ == Status::Terminated || status_ == Status::Failed) return std::nullopt;
  const Instant next = hasStarted_ ? scheduler_.nextTime() : 0;
  return next == never ? std::nullopt : std::optional(static_cast<Timespan>(next));
}

Actor* Simulation::actor(const std::string& name) const {
  if (const auto named = byName_.find(name); named != byName_.end()) return named->second->actor.get();
  const std::size_t index = std::strtoull(name.c_str() + (name.rfind('#') + 1), nullptr, 10) - 1;
  for (const auto& [type, all] : instances_) {
    if (index < all.size() && all[index]->actor->identity.name == name) return all[index]->actor.get();
  }
  return nullptr;
}

std::string Simulation::snapshot() const {
  std::string json = "{\"t\":" + std::to_string(nanoseconds(now));
  json += ",\"reactions\":" + std::to_string(reactions_) + ",\"actors\":{";
  for (const Resident& resident : residents_) json += (resident.number > 1 ? "," : "") + toJson(*resident.actor);
  return json + "}}";
}

}  // namespace m
