#include <algorithm>

#include "driver.hpp"
#include "json.hpp"

namespace m::ros {
namespace {

constexpr const char* newsTopic = "_sync/news";
/// Reactions in a row, after which subscriptions get their turn.
constexpr int burst = 100;

class FreeOrder final : public Driver {
 public:
  using Driver::Driver;

  void start(Effects& effects) override {
    const std::vector<std::string> numbers = takeShare(effects);
    if (numbers.size() < effects.created.size()) host_.branch = process_;
    for (const Peer* actor : effects.created) missing_.insert(actor->rank);
    carryOut(nullptr, effects);
    if (effects.endsRun()) return end();
    network_.connect(newsTopic, newsTopic, [this](const Literal& news) { hear(news); });
    network_.report(jsonObject({{"ready", jsonList(numbers)}}));
  }

  void acceptOutside(OwnedPost post) override {
    // It follows all that is due at the present time.
    post->time = Timespan{std::max(elapsed(), nanoseconds(host_.tag().first) + 1)};
    accept(std::move(post));
    proceed();
  }

 private:
  /// The time, the step, the kind of message, and the count of arrivals.
  using Turn = std::tuple<Timespan, Int, Cause, UInt>;

  /// The clock starts when every actor of `main` has its node.
  void hear(const Literal& news) {
    if (news.find("ended")) return end();
    for (const Literal& number : news["ready"].parts) missing_.erase(numberIn<UInt32>(number));
    if (!missing_.empty() || startedAt_) return;
    startedAt_ = network_.clock();
    proceed();
  }

  Int elapsed() const { return startedAt_ ? network_.clock() - *startedAt_ : 0; }

  void accept(OwnedPost post) override {
    const Turn turn{post->time, post->step, post->cause, arrivals_++};
    turns_[{post->receiver, post->handler}].insert(turn);
    agenda_.emplace(turn, std::move(post));
  }

  void cancel(const Cancellation& cancellation) override {
    for (const Turn& turn : std::exchange(turns_[{cancellation.actor, cancellation.handler}], {})) agenda_.erase(turn);
  }

  void proceed() override {
    for (int count = 0; startedAt_ && !hasEnded_ && !agenda_.empty(); count++) {
      const Int delay = nanoseconds(agenda_.begin()->second->time) - elapsed();
      if (delay > 0 || count == burst) return network_.wakeAfter(delay, [this] { proceed(); });
      const auto entry = agenda_.extract(agenda_.begin());
      turns_[{entry.mapped()->receiver, entry.mapped()->handler}].erase(entry.key());
      react(*entry.mapped());
    }
  }

  void react(Post& post) {
    host_.waiting = static_cast<Int>(agenda_.size());
    // The model's time is that at which a message was due, so that periods do not drift.
    const auto [time, step] = std::max({std::pair(post.time, post.step), host_.tag()});
    Effects effects = host_.react(post, time, step);
    carryOut(&post.to(), effects);
    if (!effects.endsRun()) return;
    network_.report(jsonObject({{"ended", "true"}}));
    end();
  }

  void end() {
    hasEnded_ = true;
    network_.finish();
  }

  std::map<Turn, OwnedPost> agenda_;
  std::map<std::pair<const Resident*, const Handler*>, std::set<Turn>> turns_;
  UInt arrivals_ = 0;
  std::set<UInt32> missing_;
  std::optional<Int> startedAt_;
  bool hasEnded_ = false;
};

}  // namespace

std::unique_ptr<Driver> freeOrder(ProcessHost& host, Network& network) {
  return std::make_unique<FreeOrder>(host, network);
}

}  // namespace m::ros
