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
  Message* create(Cause cause, Resident* origin, Resident& receiver, const Handler& handler) {
    Message* message = pool_.take();
    message->cause = cause;
    message->origin = origin;
    message->receiver = &receiver;
    message->handler = &handler;
    message->stimulus = nullptr;
    message->ticket = nullptr;
    if (handler.is(Handler::Cancellable) || cause == Cause::Condition) {
      message->ticket = &receiver.ticketFor(handler);
      message->ticket->waiting++;
      message->generation = message->ticket->generation;
    }
    return message;
  }

  void schedule(Message* message, Timespan delay, Line line) {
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
  Message* next();
  void release(Message* message) { pool_.release(message); }
  /// The time of the next reaction.
  Instant nextTime();
  void setChooser(Chooser* chooser) { batch_.chooser = chooser; }

  Instant time = 0;
  Int step = -1;
  /// Rounds at this time, since the last stimulus that waited for quiet.
  Int rounds = 0;
  Instant until = never - 1;

 private:
  Message* open(Message* message);
  Message* takeSoon();
  bool takeLater(MessageList& list);

  Feed& feed_;
  MessagePool pool_;
  Timeline timeline_{pool_};
  Batch batch_{pool_};
  /// Messages for the coming steps. Those that one round sent have the same `order`.
  MessageList soon_;
  bool isInRound_ = false;
  bool isBatchOpen_ = false;
  /// Cancelled messages that the last sweep could not reach.
  Int unswept_ = 0;
};

}  // namespace m
