#include "driver.hpp"

namespace m::ros {

std::vector<std::string> Driver::takeShare(const Effects& start) {
  std::vector<std::string> numbers;
  for (const Peer* actor : start.created) {
    if (!actor->isLocal) continue;
    if (numbers.empty()) process_ = actor->rank;
    numbers.push_back(std::to_string(actor->rank));
  }
  return numbers;
}

void Driver::carryOut(const Peer* actor, Effects& effects) {
  hasFailed_ |= effects.hasFailed;
  if (actor || process_ == 1) network_.show(actor, effects);
  for (Peer* created : effects.created) {
    if (created->isLocal) network_.open(*created);
  }
  for (auto& change : effects.changes) {
    OwnedPost* post = std::get_if<OwnedPost>(&change);
    if (!post) {
      cancel(std::get<Cancellation>(change));
    } else if ((*post)->origin && (*post)->origin != (*post)->receiver) {
      network_.publish(**post);
    } else if ((*post)->to().isLocal) {
      accept(std::move(*post));
    }
  }
}

void Driver::arrive(OwnedPost post) {
  Lane& lane = lanes_[{post->origin, post->receiver}];
  const UInt sequence = post->sequence;
  if (sequence >= lane.expected) lane.early[sequence] = std::move(post);
  while (auto next = lane.early.extract(lane.expected)) {
    lane.expected++;
    accept(std::move(next.mapped()));
  }
  proceed();
}

}  // namespace m::ros
