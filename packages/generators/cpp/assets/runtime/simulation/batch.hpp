#pragma once

#include "message.hpp"

namespace m {

/// Settles ties otherwise than by the order of sending.
class Chooser {
 public:
  virtual ~Chooser() = default;
  /// Whether it may have something to say about this receiver.
  virtual bool cares(const Resident& receiver) const = 0;
  /// Which of at least two candidates goes first.
  virtual std::size_t choose(const Resident& receiver, const Tie& tie) = 0;
};

/// The messages with the smallest due tag, dealt out in rounds of one for each receiver.
class Batch {
 public:
  explicit Batch(MessagePool& pool) : pool_(pool) {}

  /// Starts the first round with a list in the order of sending.
  void load(Message* list);
  /// The round's next message, or null.
  Message* take();
  /// False if no message is left for another round.
  bool nextRound();
  /// Puts the messages of a tie back into the inbox, since some may have been cancelled.
  static void dissolveTie(Resident& receiver);

  Chooser* chooser = nullptr;

 private:
  void enter(Message* message);
  void sortReceivers();
  Message* pick(Resident& receiver);
  void formTie(Resident& receiver);
  Message* takeFromTie(Resident& receiver);

  MessagePool& pool_;
  std::vector<Resident*> receivers_;
  /// Whose turn it is, and how many of those before have messages left.
  std::size_t turn_ = 0;
  std::size_t kept_ = 0;
  bool isSorted_ = true;
};

}  // namespace m
