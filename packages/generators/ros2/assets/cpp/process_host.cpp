#include "process_host.hpp"

#include <algorithm>
#include <cstdlib>

#include "../behaviour/writing.hpp"

namespace m::ros {
namespace {

/// Stands for an actor that another process has made.
class Remote final : public Actor {
  void react(int, const Value&) override {}
  const void* tracedVariable(int) const override { return nullptr; }
};

}  // namespace

PostKey Post::key() const { return {to().name(), origin ? static_cast<Peer*>(origin)->name() : "", sequence}; }

ProcessHost::ProcessHost(const Model& model, UInt seed, const Limits& limits)
    : model_(model), seed_(seed), mainStream_(seed, 0) {
  host = this;
  budget.limits = limits;
  random = &mainStream_;
  notesCalls = true;
}

void ProcessHost::set(const Constant& constant, const Literal& value, bool needsUnits) {
  assignValue(admit(value, *constant.type, {surroundings(false).actor, needsUnits}).view(), constant.address);
  settings_.insert(constant.identifier);
}

Peer& ProcessHost::enlist(Actor* actor, const std::string& name) {
  Peer& peer = peers_.emplace_back(actor, static_cast<UInt32>(peers_.size() + 1), seed_);
  actor->identity.name = name;
  actor->identity.hostData = &peer;
  byName_[name] = &peer;
  return peer;
}

Peer& ProcessHost::peerNamed(const std::string& name, bool isTrusted) {
  if (const auto known = byName_.find(name); known != byName_.end()) return *known->second;
  const std::size_t mark = name.rfind('#');
  for (const Class* type : model_.classes) {
    if (mark == std::string::npos || name.substr(0, mark) != nameOf(type->name)) continue;
    if (!isTrusted && !branch && std::atoll(name.c_str() + mark + 1) > instances[type->identifier]) break;
    Actor* actor = new Remote;
    actor->identity.type = type;
    return enlist(actor, name);
  }
  throw BadInput{"There is no actor '" + name + "'."};
}

Surroundings ProcessHost::surroundings(bool trustsNames) {
  return {[this, trustsNames](const std::string& name) { return peerNamed(name, trustsNames).actor.get(); }, false};
}

OwnedPost ProcessHost::stimulus(Peer& receiver, const Handler& handler, Value payload, std::string event) {
  auto post = std::make_unique<Post>();
  post->receiver = &receiver;
  post->handler = &handler;
  post->payload = std::move(payload);
  post->delivery.event = std::move(event);
  post->stimulus = &post->delivery;
  return post;
}

void ProcessHost::number(Post& post) { post.sequence = sequences_[{post.origin, post.receiver}]++; }

Effects ProcessHost::runMain() {
  return run(nullptr, [this] {
    model_.setConstants();
    model_.runMain();
  });
}

Effects ProcessHost::react(Post& post, Timespan time, Int step) {
  now = time;
  step_ = step;
  random = &post.receiver->random;
  if (post.cause == Cause::Condition) post.receiver->ticketFor(*post.handler).raised = false;
  recorder_.begin(post);
  return run(&post, [&post] { deliver(*post.receiver->actor, *post.handler, post.payload); });
}

Effects ProcessHost::run(Post* post, const std::function<void()>& work) {
  post_ = post;
  try {
    work();
  } catch (const Error& error) {
    noteFailure(error.code, error.message.to<std::string>(), error.line);
  } catch (const std::bad_alloc&) {
    noteFailure("run-exhausted", "The memory is used up.", 0);
  } catch (const std::exception& error) {
    noteFailure("run-external", std::string("A hook threw: ") + error.what(), 0);
  }
  if (post) {
    effects_.record = recorder_.finish(*post, now, step_);
  } else if (recorder_.hasEffects()) {
    effects_.record = recorder_.takeEffects(nullptr, now, 0);
  }
  post_ = nullptr;
  return std::exchange(effects_, {});
}

void ProcessHost::noteFailure(const char* code, const std::string& message, Line line) {
  const std::string when = text(now).to<std::string>() + ", step " + std::to_string(std::max<Int>(step_, 0));
  const std::string where = post_ ? post_->to().name() + "!" + nameOf(post_->handler->name) : "main";
  effects_.diagnostics.push_back({"error", code, "At " + when + ", in " + where + ": " + message, sourceOf(line)});
  effects_.hasFailed = true;
}

Source ProcessHost::sourceOf(Line line) const {
  const Place* place = placeOf(model_, line);
  if (!place && post_) place = &post_->handler->place;
  return place && place->file ? Source{nameOf(place->file), place->line, place->column} : Source{};
}

void ProcessHost::warn(const char* code, const String& message, Line line) {
  if (!warned_.emplace(code, line).second) return;
  effects_.diagnostics.push_back({"warning", code, message.to<std::string>(), sourceOf(line)});
}

void ProcessHost::adopt(Actor* actor, const char* name, Line line) {
  const Class& type = *actor->identity.type;
  Int count = 1;
  for (const auto& entry : instances) count += entry.second;
  if (count > budget.limits.actors) {
    delete actor;
    failLimit("The number of actors", "actors", budget.limits.actors, line);
  }
  const std::string ordinal = std::to_string(++instances[type.identifier]);
  const std::string ending = branch ? std::to_string(branch) + "." + std::to_string(count) : ordinal;
  const bool keepsName = name && byName_.count(nameOf(name)) == 0;
  Peer& peer = enlist(actor, keepsName ? nameOf(name) : nameOf(type.name) + "#" + ending);
  peer.rank = static_cast<UInt32>(count) + (branch << 20);
  peer.random = Random(seed_, peer.rank);
  peer.isLocal = true;
  effects_.created.push_back(&peer);
  queue(Cause::Initialize, &peer, peer, type.handlers[type.initialize], {}, line);
}

Post& ProcessHost::queue(Cause cause, Peer* origin, Peer& receiver, const Handler& handler, Timespan delay,
                         Line line) {
  const Int limit = budget.limits.queue;
  if (++waiting > limit) failLimit("The number of waiting messages", "queue", limit, line);
  auto post = std::make_unique<Post>();
  post->cause = cause;
  post->origin = origin;
  post->receiver = &receiver;
  post->handler = &handler;
  post->time = add(now, delay, line);
  post->step = delay == Timespan{} ? step_ + 1 : 0;
  number(*post);
  return *std::get<OwnedPost>(effects_.changes.emplace_back(std::move(post)));
}

void ProcessHost::send(Actor& receiver, const Handler& handler, Value&& payload, Timespan delay,
                       const Envelope* envelope, Line line) {
  Post& post = queue(Cause::Tell, running(), peerOf(receiver), handler, delay, line);
  post.payload = std::move(payload);
  if (envelope) post.envelope = std::make_unique<Envelope>(*envelope);
}

void ProcessHost::queueConditional(Actor& actor, const Handler& handler) {
  Peer& peer = peerOf(actor);
  if (!std::exchange(peer.ticketFor(handler).raised, true)) queue(Cause::Condition, &peer, peer, handler, {}, 0);
}

void ProcessHost::queuePeriodic(Actor& actor, const Handler& handler, Timespan period, Line line) {
  queue(Cause::Period, &peerOf(actor), peerOf(actor), handler, period, line);
}

void ProcessHost::cancel(Actor& actor, const Handler& handler) {
  peerOf(actor).ticketFor(handler).raised = false;
  effects_.changes.emplace_back(Cancellation{&peerOf(actor), &handler});
}

Actor* ProcessHost::sender() const {
  if (!post_) return nullptr;
  if (post_->envelope && post_->envelope->replacesSender) return post_->envelope->sender;
  return post_->origin ? post_->origin->actor.get() : nullptr;
}

}  // namespace m::ros
