#pragma once

#include "message.hpp"

namespace m {

/// The messages for later times.
///
/// Most lie in a ring of slots, each for a short stretch of the near future, where adding and taking
/// need no search. The others, whose slot is taken or beyond the ring, lie in a heap. The ring is
/// fitted to the model as it runs, and a bad fit costs only speed.
class Timeline {
 public:
  explicit Timeline(MessagePool& pool) : pool_(pool) {}

  void add(Instant time, Message* message) {
    message->due = time;
    message->order = sent_++;
    if (Message* previous = std::exchange(newest_, message)) place(previous);
  }

  /// The time of the first message that is not cancelled.
  [[gnu::always_inline]] Instant first() {
    if (workUntilFitting_ < 0) fit();
    return pool_.cancelled > 0 ? skipCancelled() : findFirst();
  }

  /// Right after `first`: all messages of that time, in the order of sending.
  [[gnu::always_inline]] MessageList take() {
    Message* message = removeFirst();
    present_ = message->due;
    workUntilFitting_--;
    timesSinceFitting_++;
    return firstInHeap_ == present_ ? takeOthersWith(message) : MessageList{message, message};
  }

  /// Sizes the ring and its slots anew, and releases all cancelled messages.
  void fit();

 private:
  struct Entry {
    Instant time;
    Message* message;

    bool operator<(const Entry& other) const { return time > other.time; }
  };

  static constexpr std::size_t noSlot = SIZE_MAX;

  [[gnu::always_inline]] Instant findFirst() {
    for (;;) {
      const Instant time = findFirstPlaced();
      if (!newest_ || newest_->due > time) return time;
      place(std::exchange(newest_, nullptr));
    }
  }

  [[gnu::always_inline]] Instant findFirstPlaced() {
    if (inRing_ > 0) {
      firstSlot_ = findFirstSlot();
      if (const Instant due = slots_[firstSlot_]->due; due <= firstInHeap_) return due;
    }
    firstSlot_ = noSlot;
    return firstInHeap_;
  }

  [[gnu::always_inline]] void place(Message* message) {
    const Instant stretch = message->due >> slotShift_;
    const std::size_t slot = stretch & slotMask_;
    const UInt bit = UInt{1} << slot % 64;
    if (stretch - (present_ >> slotShift_) > slotMask_ || (occupied_[slot / 64] & bit)) return pushToHeap(message);
    occupied_[slot / 64] |= bit;
    slots_[slot] = message;
    inRing_++;
  }

  /// The bits of the 64 slots from this one on. Where a word ends is no branch to mispredict.
  UInt occupiedFrom(std::size_t slot) const {
    const UInt low = occupied_[slot / 64], high = occupied_[((slot + 64) & slotMask_) / 64];
    return low >> slot % 64 | high << 1 << (63 - slot % 64);
  }

  /// The slot of the lowest of such bits.
  std::size_t firstOf(UInt bits, std::size_t from) const {
    return (from + static_cast<unsigned>(__builtin_ctzll(bits))) & slotMask_;
  }

  std::size_t findFirstSlot() {
    for (std::size_t slot = (present_ >> slotShift_) & slotMask_;; slot = (slot + 64) & slotMask_) {
      if (const UInt bits = occupiedFrom(slot)) return firstOf(bits, slot);
      workUntilFitting_--;
    }
  }

  [[gnu::always_inline]] Message* removeFirst() {
    if (firstSlot_ == noSlot) return popFromHeap();
    occupied_[firstSlot_ / 64] &= ~(UInt{1} << firstSlot_ % 64);
    inRing_--;
    fetchAhead(firstSlot_);
    return slots_[firstSlot_];
  }

  /// What the next two reactions need comes into the cache while this one runs, a step at a time.
  [[gnu::always_inline]] void fetchAhead(std::size_t slot) const {
    const UInt next = occupiedFrom(slot), nextButOne = next & (next - 1);
    if (nextButOne == 0) return;
    const Message* soon = slots_[firstOf(next, slot)];
    __builtin_prefetch(&soon->receiver->random);
    __builtin_prefetch(soon->actor);
    __builtin_prefetch(&soon->envelope);
    __builtin_prefetch(slots_[firstOf(nextButOne, slot)]);
  }

  Instant skipCancelled();
  void pushToHeap(Message* message);
  Message* popFromHeap();
  MessageList takeOthersWith(Message* message);

  MessagePool& pool_;
  /// The last one added is placed only when another comes or it is due. Its time is often still being
  /// computed, and a store to a slot that depends on it would keep the processor from running ahead.
  Message* newest_ = nullptr;
  std::vector<Entry> heap_;
  Instant firstInHeap_ = never;
  std::vector<Message*> slots_ = std::vector<Message*>(64);
  /// A bit for each slot.
  std::vector<UInt> occupied_ = std::vector<UInt>(1);
  std::size_t slotMask_ = 63;
  /// A slot stands for 2 to this power nanoseconds.
  unsigned slotShift_ = 0;
  std::size_t inRing_ = 0;
  /// Where `first` found its message.
  std::size_t firstSlot_ = noSlot;
  /// The time that was last taken. No message is earlier.
  Instant present_ = 0;
  Int sent_ = 0;

  Int workUntilFitting_ = 1024;
  Instant lastFitted_ = 0;
  UInt timesSinceFitting_ = 0;
};

}  // namespace m
