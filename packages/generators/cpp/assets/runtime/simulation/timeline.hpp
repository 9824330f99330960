#pragma once

#include <algorithm>

#include "message.hpp"

namespace m {

/// Nanoseconds from the start, with room for `never`.
using Instant = UInt;
constexpr Instant never = UINT64_MAX;

/// The messages for later times, as a binary heap.
class Timeline {
 public:
  explicit Timeline(MessagePool& pool) : pool_(pool) {}

  void add(Instant time, Message* message) {
    message->order = sent_++;
    if (std::exchange(isRootVacant_, false)) return siftDown(0, {time, message});
    std::size_t hole = heap_.size();
    heap_.emplace_back();
    for (; hole > 0 && heap_[(hole - 1) / 2].time > time; hole = (hole - 1) / 2) heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = {time, message};
  }

  /// The time of the first message that is not cancelled.
  Instant first() {
    if (std::exchange(isRootVacant_, false)) removeRoot();
    for (; !heap_.empty(); removeRoot()) {
      if (pool_.skipCancelled(heap_[0].message)) return heap_[0].time;
    }
    return never;
  }

  /// After `first`: all messages of that time, in the order of sending.
  MessageList take() {
    const auto [time, message] = heap_[0];
    if (timeAt(1) == time || timeAt(2) == time) return takeSeveral();
    // Its reaction is likely to send another, which then sinks from here in one pass.
    isRootVacant_ = true;
    return {message, message};
  }

  /// Releases all cancelled messages.
  void sweep() {
    first();
    const auto isGone = [this](const Entry& entry) { return !pool_.skipCancelled(entry.message); };
    heap_.erase(std::remove_if(heap_.begin(), heap_.end(), isGone), heap_.end());
    for (std::size_t index = heap_.size() / 2; index-- > 0;) siftDown(index, heap_[index]);
  }

 private:
  struct Entry {
    Instant time;
    Message* message;
  };

  Instant timeAt(std::size_t index) const { return index < heap_.size() ? heap_[index].time : never; }

  void siftDown(std::size_t hole, Entry entry) {
    Entry* const heap = heap_.data();
    const std::size_t size = heap_.size();
    for (std::size_t child; (child = 2 * hole + 1) < size; hole = child) {
      if (child + 1 < size) child += heap[child + 1].time < heap[child].time;
      if (heap[child].time >= entry.time) break;
      heap[hole] = heap[child];
    }
    heap[hole] = entry;
  }

  void removeRoot() {
    const Entry last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) siftDown(0, last);
  }

  MessageList takeSeveral() {
    std::vector<Message*> due;
    for (const Instant time = heap_[0].time; timeAt(0) == time; removeRoot()) due.push_back(heap_[0].message);
    std::sort(due.begin(), due.end(), [](const Message* a, const Message* b) { return a->order < b->order; });
    MessageList list;
    for (Message* message : due) list.append(message);
    return list;
  }

  MessagePool& pool_;
  std::vector<Entry> heap_;
  bool isRootVacant_ = false;
  Int sent_ = 0;
};

}  // namespace m
