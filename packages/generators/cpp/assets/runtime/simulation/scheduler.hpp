#pragma once

#include "batch.hpp"
#include "timeline.hpp"

namespace m {

/// Messages from outside the model, in order.
class Feed {
 public:
  virtual ~Feed() = default;
  /// Appends those that are due next. There are none if no actor has use for them.
  virtual void takeStimuli(MessageList& list) = 0;

  /// When they are due, and whether they wait until nothing else is due at that time.
  Instant nextStimulus = never;
  bool stimulusWaits = false;
};

/// The clock and all waiting messages.
class Scheduler {
 public:
  explicit Scheduler(Feed& feed) : feed_(feed) {}

  /// A message to schedule, or for the feed to give.
  [[gnu::always_inline]] Message* create(Cause cause, Resident* origin, Resident& receiver, const Handler& handler) {
    Message* message = pool_.take();
    message->cause = cause;
    message->origin = origin;
    message->receiver = &receiver;
    message->actor = receiver.actor.get();
    message->handler = &handler;
    message->stimulus = nullptr;
    message->ticket = nullptr;
    if (handler.is(Handler::Cancellable) || cause == Cause::Condition) issueTicket(*message);
    return message;
  }

  [[gnu::always_inline]] void schedule(Message* message, Timespan delay, Line line) {
    const Int limit = budget.limits.queue;
    if (pool_.used - pool_.cancelled > limit) failLimit("The number of waiting messages", "queue", limit, line);
    // What `main` sends is due at step 0 of its time, as delayed messages are.
    if (delay == Timespan{} && step >= 0) {
      message->order = step;
      soon_.append(message);
    } else {
      timeline_.add(static_cast<Instant>(add(static_cast<Timespan>(time), delay, line)), message);
    }
  }

  void cancel(Resident& actor, const Handler& handler);
  /// Moves the clock to the next message up to `until`, and gives it. The caller releases it.
  [[gnu::always_inline]] Message* next() {
    if (isBatchOpen_ || soon_.first) return search();
    // Most often one message of the model is due alone, which takes no batch.
    const Instant due = timeline_.first();
    if (due >= feed_.nextStimulus || due > until || due == time) return search();
    Message* message = timeline_.take().first;
    time = due;
    step = stepAtQuiet_ = -1;
    isInRound_ = false;
    if (!message->next) return open(message);
    batch_.load(message);
    isBatchOpen_ = true;
    return search();
  }

  void release(Message* message) { pool_.release(message); }
  /// The time of the next reaction.
  Instant nextTime();
  /// Rounds at this time, since the last stimulus that waited for quiet.
  Int rounds() const { return step - stepAtQuiet_; }
  void setChooser(Chooser* chooser) { batch_.chooser = chooser; }

  Instant time = 0;
  Int step = -1;
  Instant until = never - 1;

 private:
  /// A round counts only once it has a reaction: all its messages may have been cancelled.
  Message* open(Message* message) {
    if (!std::exchange(isInRound_, true)) step++;
    if (Ticket* ticket = message->ticket) {
      ticket->waiting--;
      if (message->cause == Cause::Condition) ticket->raised = false;
    }
    return message;
  }

  Message* search();
  static void issueTicket(Message& message);
  Message* takeSoon();
  bool takeLater(MessageList& list);

  Feed& feed_;
  MessagePool pool_;
  Timeline timeline_{pool_};
  Batch batch_{pool_};
  /// Messages for the coming steps. Those that one round sent have the same `order`.
  MessageList soon_;
  Int stepAtQuiet_ = -1;
  bool isInRound_ = false;
  bool isBatchOpen_ = false;
  /// Cancelled messages that the last sweep could not reach.
  Int unswept_ = 0;
};

}  // namespace m
