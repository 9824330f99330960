#include "scheduler.hpp"

#include <algorithm>

namespace m {
namespace {

/// Cancelled messages may be this many more than the live ones before they are swept up.
constexpr Int cancelledSlack = 1024;

}  // namespace

void Scheduler::cancel(Resident& actor, const Handler& handler) {
  if (!actor.tickets) return;
  Ticket& ticket = actor.ticketFor(handler);
  if (ticket.waiting == 0) return;
  pool_.cancelled += ticket.waiting;
  ticket = {ticket.generation + 1, false, 0};
  Batch::dissolveTie(actor);
  if (2 * (pool_.cancelled - unswept_) > pool_.used + cancelledSlack) {
    timeline_.fit();
    unswept_ = pool_.cancelled;
  }
}

Instant Scheduler::nextTime() {
  return isBatchOpen_ || soon_.first ? time : std::min(timeline_.first(), feed_.nextStimulus);
}

[[gnu::noinline]] void Scheduler::issueTicket(Message& message) {
  message.ticket = &message.receiver->ticketFor(*message.handler);
  message.ticket->waiting++;
  message.generation = message.ticket->generation;
}

inline Message* Scheduler::takeSoon() {
  Message* first = soon_.first;
  Message* last = soon_.last->order == first->order ? soon_.last : first;
  while (last->next && last->next->order == first->order) last = last->next;
  soon_.first = std::exchange(last->next, nullptr);
  return first;
}

/// What is due next, when nothing is left for the coming steps. False if the run is over for now.
inline bool Scheduler::takeLater(MessageList& list) {
  const Instant due = timeline_.first();
  const bool isFromFeed = feed_.nextStimulus < due || (feed_.nextStimulus == due && !feed_.stimulusWaits);
  const Instant earliest = isFromFeed ? feed_.nextStimulus : due;
  if (earliest > until) return false;
  if (earliest == due) list = timeline_.take();
  if (isFromFeed) feed_.takeStimuli(list);
  if (!list.first) return true;
  if (earliest != time) step = -1;
  time = earliest;
  stepAtQuiet_ = step;
  return true;
}

Message* Scheduler::search() {
  for (;;) {
    if (isBatchOpen_) {
      if (Message* message = batch_.take()) return open(message);
      isInRound_ = false;
      isBatchOpen_ = batch_.nextRound();
      continue;
    }
    isInRound_ = false;
    MessageList list;
    if (soon_.first) {
      list.first = takeSoon();
    } else if (!takeLater(list)) {
      return nullptr;
    }
    if (!list.first) continue;
    if (!list.first->next && !list.first->isCancelled()) return open(list.first);
    batch_.load(list.first);
    isBatchOpen_ = true;
  }
}

}  // namespace m
