#include "timeline.hpp"

#include <algorithm>

namespace m {
namespace {

/// With this many slots between two messages, few find theirs taken.
constexpr UInt slotsInGap = 4;
/// Enough to reach several usual delays ahead.
constexpr std::size_t slotsForMessage = 24;
constexpr std::size_t mostSlots = std::size_t{1} << 22;
/// Keeps the time of fitting a small part of the run.
constexpr Int workForMessage = 64;

}  // namespace

Instant Timeline::skipCancelled() {
  for (;;) {
    const Instant time = findFirst();
    if (time == never || !(firstSlot_ == noSlot ? heap_[0].message : slots_[firstSlot_])->isCancelled()) return time;
    pool_.skipCancelled(removeFirst());
  }
}

void Timeline::pushToHeap(Message* message) {
  heap_.push_back({message->due, message});
  std::push_heap(heap_.begin(), heap_.end());
  firstInHeap_ = heap_[0].time;
}

Message* Timeline::popFromHeap() {
  std::pop_heap(heap_.begin(), heap_.end());
  Message* message = heap_.back().message;
  heap_.pop_back();
  firstInHeap_ = heap_.empty() ? never : heap_[0].time;
  return message;
}

MessageList Timeline::takeOthersWith(Message* message) {
  std::vector<Message*> due{message};
  while (firstInHeap_ == present_) due.push_back(popFromHeap());
  std::sort(due.begin(), due.end(), [](const Message* a, const Message* b) { return a->order < b->order; });
  MessageList list;
  for (Message* each : due) list.append(each);
  return list;
}

void Timeline::fit() {
  std::vector<Message*> all;
  if (newest_) all.push_back(std::exchange(newest_, nullptr));
  for (const Entry& entry : std::exchange(heap_, {})) all.push_back(entry.message);
  for (std::size_t slot = 0; slot <= slotMask_; slot++) {
    if (occupied_[slot / 64] >> slot % 64 & 1) all.push_back(slots_[slot]);
  }

  if (timesSinceFitting_ > 0) {
    const UInt gap = (present_ - std::exchange(lastFitted_, present_)) / std::exchange(timesSinceFitting_, 0);
    slotShift_ = static_cast<unsigned>(63 - __builtin_clzll(gap / slotsInGap | 1));
  }
  std::size_t count = 64;
  while (count < std::min(slotsForMessage * all.size(), mostSlots)) count *= 2;
  slots_.resize(count);
  occupied_.assign(count / 64, 0);
  slotMask_ = count - 1;
  inRing_ = 0;
  firstInHeap_ = never;
  workUntilFitting_ = 1024 + workForMessage * static_cast<Int>(all.size());
  for (Message* message : all) {
    if (pool_.skipCancelled(message)) place(message);
  }
}

}  // namespace m
