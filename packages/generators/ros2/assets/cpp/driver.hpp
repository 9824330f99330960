// What both orders of running have in common.
#pragma once

#include "process_host.hpp"

namespace m::ros {

/// What a driver needs of ROS.
class Network {
 public:
  using Listener = std::function<void(const Literal&)>;

  virtual ~Network() = default;
  virtual void open(Peer& actor) = 0;
  virtual void publish(const Post& post) = 0;
  /// From then on, `report` publishes JSON to the first topic, and the listener gets that of the second.
  virtual void connect(const std::string& outgoing, const std::string& incoming, Listener listener) = 0;
  virtual void report(const std::string& json) = 0;
  /// The actor is null for `main`.
  virtual void show(const Peer* actor, const Effects& effects) = 0;
  /// In nanoseconds.
  virtual Int clock() const = 0;
  virtual void wakeAfter(Int delay, std::function<void()> callback) = 0;
  virtual void finish() = 0;
};

/// Decides when the actors of one process react.
class Driver {
 public:
  Driver(ProcessHost& host, Network& network) : host_(host), network_(network) {}
  virtual ~Driver() = default;

  /// With what `main` has done. It has been settled which of its actors are local.
  virtual void start(Effects& effects) = 0;
  /// ROS 2 keeps the order within a topic only, so this restores that of one sender.
  void arrive(OwnedPost post);
  virtual void acceptOutside(OwnedPost post) = 0;
  bool hasFailed() const { return hasFailed_; }

 protected:
  virtual void accept(OwnedPost post) = 0;
  virtual void cancel(const Cancellation&) {}
  /// Runs what can run now.
  virtual void proceed() = 0;

  /// Sets `process_`, and gives the numbers of the local actors of `main` as JSON.
  std::vector<std::string> takeShare(const Effects& start);
  /// Shows what was printed, opens the new nodes, and sends the messages on their way.
  void carryOut(const Peer* actor, Effects& effects);

  ProcessHost& host_;
  Network& network_;
  /// The lowest number among its actors, by which the others know this process.
  UInt32 process_ = 1;

 private:
  /// The messages from one origin to one receiver.
  struct Lane {
    UInt expected = 0;
    std::map<UInt, OwnedPost> early;
  };

  std::map<std::pair<const Resident*, const Resident*>, Lane> lanes_;
  bool hasFailed_ = false;
};

/// Each process follows its own clock, and takes messages as they come.
std::unique_ptr<Driver> freeOrder(ProcessHost& host, Network& network);
/// The conductor says which message is next, so that the run is the simulator's.
std::unique_ptr<Driver> exactOrder(ProcessHost& host, Network& network);

}  // namespace m::ros
