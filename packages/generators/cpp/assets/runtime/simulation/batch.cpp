#include "batch.hpp"

#include <algorithm>
#include <unordered_map>

namespace m {

void Batch::load(Message* list) {
  isSorted_ = true;
  for (const Cause latest : {Cause::Tell, Cause::Condition, Cause::Period}) {
    MessageList others;
    while (list) {
      Message* message = std::exchange(list, list->next);
      message->next = nullptr;
      message->cause <= latest ? enter(message) : others.append(message);
    }
    list = others.first;
  }
  if (!isSorted_) sortReceivers();
}

void Batch::enter(Message* message) {
  Resident& receiver = *message->receiver;
  if (!receiver.inbox) {
    receiver.inbox = receiver.inboxEnd = message;
    if (!receivers_.empty() && receivers_.back()->number > receiver.number) isSorted_ = false;
    receivers_.push_back(&receiver);
  } else if (message->cause == Cause::Initialize) {
    message->next = std::exchange(receiver.inbox, message);
  } else {
    receiver.inboxEnd = receiver.inboxEnd->next = message;
  }
}

void Batch::sortReceivers() {
  // They were sent to in the order of an earlier round, so most are in order already.
  std::stable_sort(receivers_.begin(), receivers_.end(),
                   [](const Resident* a, const Resident* b) { return a->number < b->number; });
}

Message* Batch::take() {
  while (turn_ < receivers_.size()) {
    Resident& receiver = *receivers_[turn_++];
    Message* message = pick(receiver);
    if (receiver.inbox || receiver.tie) receivers_[kept_++] = &receiver;
    if (message) return message;
  }
  return nullptr;
}

bool Batch::nextRound() {
  receivers_.resize(kept_);
  turn_ = kept_ = 0;
  return !receivers_.empty();
}

Message* Batch::pick(Resident& receiver) {
  if (receiver.tie) return takeFromTie(receiver);
  Message* message = receiver.inbox = pool_.skipCancelled(receiver.inbox);
  if (!message) return nullptr;
  const bool mayTie = chooser && message->cause == Cause::Tell && message->next && message->next->cause == Cause::Tell;
  if (mayTie && chooser->cares(receiver)) {
    formTie(receiver);
    return takeFromTie(receiver);
  }
  receiver.inbox = message->next;
  return message;
}

void Batch::formTie(Resident& receiver) {
  Tie& tie = *(receiver.tie = std::make_unique<Tie>());
  std::unordered_map<const void*, std::size_t> latest;
  Message*& rest = receiver.inbox;
  for (; rest && rest->cause == Cause::Tell; rest = pool_.skipCancelled(rest->next)) {
    const std::size_t position = tie.messages.size();
    tie.messages.push_back(rest);
    tie.successors.push_back(0);
    // All stimuli have one sender, for which any address but an actor's can stand.
    const void* sender = rest->stimulus ? static_cast<const void*>(this) : rest->origin;
    const auto [entry, isFirst] = latest.emplace(sender, position);
    if (isFirst) {
      tie.candidates.push_back(position);
    } else {
      tie.successors[std::exchange(entry->second, position)] = position;
    }
  }
}

Message* Batch::takeFromTie(Resident& receiver) {
  Tie& tie = *receiver.tie;
  std::vector<std::size_t>& candidates = tie.candidates;
  const std::size_t chosen = candidates.size() > 1 ? chooser->choose(receiver, tie) : 0;
  const std::size_t position = candidates[chosen];
  candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(chosen));
  if (const std::size_t successor = tie.successors[position]) {
    candidates.insert(std::lower_bound(candidates.begin(), candidates.end(), successor), successor);
  }
  Message* message = std::exchange(tie.messages[position], nullptr);
  if (candidates.empty()) receiver.tie.reset();
  return message;
}

void Batch::dissolveTie(Resident& receiver) {
  if (!receiver.tie) return;
  const std::vector<Message*>& messages = receiver.tie->messages;
  for (auto each = messages.rbegin(); each != messages.rend(); ++each) {
    if (*each) (*each)->next = std::exchange(receiver.inbox, *each);
  }
  receiver.tie.reset();
}

}  // namespace m
