#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "../behaviour/m.hpp"
#include "report.hpp"

namespace m {

/// Nanoseconds from the start, with room for `never`.
using Instant = UInt;
constexpr Instant never = UINT64_MAX;

struct Message;
struct Delivery;

/// The waiting messages for one handler of one actor. One step cancels them all.
struct Ticket {
  /// A message of an earlier generation is cancelled.
  UInt32 generation = 0;
  /// Whether one of them comes from the scan of conditions.
  bool raised = false;
  Int waiting = 0;
};

/// The tells that one receiver has at one tag, while several senders compete.
struct Tie {
  std::vector<Message*> messages;
  /// By position: that of the same sender's next message, or 0.
  std::vector<std::size_t> successors;
  /// The position of the first message of each sender, in order.
  std::vector<std::size_t> candidates;
};

/// An actor, with what the simulation keeps about it.
struct Resident {
  Resident(Actor* instance, UInt32 count, UInt seed) : actor(instance), number(count), random(seed, count) {}

  Ticket& ticketFor(const Handler& handler) {
    const Rows<Handler>& handlers = actor->identity.type->handlers;
    if (!tickets) tickets = std::make_unique<Ticket[]>(handlers.size);
    return tickets[static_cast<std::size_t>(&handler - handlers.first)];
  }

  std::unique_ptr<Actor> actor;
  UInt32 number;
  Random random;
  /// Its messages with the tag that is being handled, most urgent first.
  Message* inbox = nullptr;
  Message* inboxEnd = nullptr;
  std::unique_ptr<Tie> tie;
  std::unique_ptr<Ticket[]> tickets;
};

/// Among a receiver's messages with one tag, the smaller goes first.
enum class Cause : UInt8 { Initialize, Tell, Condition, Period };

/// What the scheduler reads comes first, within one line of the cache.
struct alignas(64) Message {
  bool isCancelled() const { return ticket && ticket->generation != generation; }

  /// Only while it is on the timeline.
  Instant due = 0;
  /// In whichever list holds it.
  Message* next = nullptr;
  Resident* receiver = nullptr;
  /// That of the receiver.
  Actor* actor = nullptr;
  const Handler* handler = nullptr;
  Ticket* ticket = nullptr;
  /// Grows with the time of sending: by round for the next step, and by message for later.
  Int order = 0;
  UInt32 generation = 0;
  Cause cause = Cause::Tell;

  /// Who ran the tell. Null for `main` and for a stimulus.
  Resident* origin = nullptr;
  /// Null unless it is a stimulus.
  const Delivery* stimulus = nullptr;
  Value payload;
  std::unique_ptr<Envelope> envelope;
};

/// Messages, linked through `next`.
struct MessageList {
  void append(Message* message) {
    (first ? last->next : first) = message;
    last = message;
  }

  Message* first = nullptr;
  Message* last = nullptr;
};

class MessagePool {
 public:
  Message* take() {
    used++;
    if (!free_) return grow();
    Message* message = free_;
    free_ = std::exchange(message->next, nullptr);
    return message;
  }

  void release(Message* message) {
    used--;
    if (message->handler->arity > 0) message->payload = Value();
    if (message->envelope) message->envelope.reset();
    message->next = std::exchange(free_, message);
  }

  /// Releases the cancelled messages at the front of a list, and gives the rest.
  Message* skipCancelled(Message* list) {
    while (list && list->isCancelled()) {
      cancelled--;
      release(std::exchange(list, list->next));
    }
    return list;
  }

  /// Messages handed out, and how many of them are cancelled.
  Int used = 0;
  Int cancelled = 0;

 private:
  [[gnu::noinline]] Message* grow() { return &all_.emplace_back(); }

  std::deque<Message> all_;
  Message* free_ = nullptr;
};

}  // namespace m
