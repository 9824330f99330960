#include "driver.hpp"
#include "json.hpp"

namespace m::ros {
namespace {

using std::to_string;

PostKey keyIn(const Literal& key) { return {key.parts.at(0).text, key.parts.at(1).text, numberIn<UInt>(key.parts.at(2))}; }

std::string keyText(const Post& post) {
  const auto [receiver, origin, sequence] = post.key();
  return joined({jsonText(receiver), jsonText(origin), to_string(sequence)});
}

std::string describe(const std::variant<OwnedPost, Cancellation>& change) {
  if (const auto* cancellation = std::get_if<Cancellation>(&change)) {
    const Peer& actor = *cancellation->actor;
    return jsonList({jsonText("cancel"), jsonText(actor.name()), to_string(actor.positionOf(*cancellation->handler))});
  }
  const Post& post = *std::get<OwnedPost>(change);
  return jsonList({jsonText("send"), keyText(post), to_string(post.to().positionOf(*post.handler)),
                   to_string(static_cast<int>(post.cause)), to_string(nanoseconds(post.time)), to_string(post.step)});
}

std::string describe(const Diagnostic& diagnostic) {
  JsonMembers members{{"severity", jsonText(diagnostic.severity)},
                      {"code", jsonText(diagnostic.code)},
                      {"message", jsonText(diagnostic.message)}};
  if (const Source& at = diagnostic.at; at.line > 0) {
    members.insert(members.end(), {{"file", jsonText(at.file)}, {"line", to_string(at.line)}, {"column", to_string(at.column)}});
  }
  return jsonObject(members);
}

std::string describe(const Place& place) {
  return place.file ? jsonList({jsonText(nameOf(place.file)), to_string(place.line), to_string(place.column)}) : "null";
}

std::string describe(Random stream) {
  const UInt32* words = stream.words();
  return jsonList({to_string(words[0]), to_string(words[1]), to_string(words[2]), to_string(words[3])});
}

const Handler& handlerFor(const Class& type, const Literal& stimulus) {
  const Literal* input = stimulus.find("input");
  for (std::size_t position = 0; position < type.handlers.size; position++) {
    const Handler& handler = type.handlers[position];
    const bool isIt = input ? handler.is(Handler::Input) && input->text + " " == handler.parameters
                            : position == numberIn<UInt>(stimulus["handler"]);
    if (isIt) return handler;
  }
  throw BadInput{"The stimulus is for another model."};
}

class ExactOrder final : public Driver {
 public:
  using Driver::Driver;

  void start(Effects& effects) override {
    const std::string hosts = jsonList(takeShare(effects));
    network_.connect("_sync/reports", "_sync/orders_" + to_string(process_), [this](const Literal& order) { obey(order); });
    conclude(nullptr, effects, {{"kind", jsonText("start")}, {"hosts", hosts}, {"stream", describe(host_.mainStream())}});
  }

  void acceptOutside(OwnedPost post) override {
    host_.number(*post);
    const std::string position = to_string(post->to().positionOf(*post->handler));
    network_.report(jsonObject({{"kind", jsonText("outside")}, {"key", jsonList({keyText(*post)})}, {"handler", position}}));
    accept(std::move(post));
  }

 private:
  void accept(OwnedPost post) override {
    const PostKey key = post->key();
    if (unwanted_.erase(key) == 0) held_[key] = std::move(post);
  }

  void obey(const Literal& order) {
    if (order["kind"].text == "finish") return reportSnapshot();
    if (order["kind"].text == "exit") return network_.finish();
    for (const Literal& key : order["cancelled"].parts) {
      if (held_.erase(keyIn(key)) == 0) unwanted_.insert(keyIn(key));
    }
    const std::vector<Literal>& counts = order["instances"].parts;
    for (std::size_t index = 0; index + 1 < counts.size(); index += 2) {
      host_.instances[counts[index].text] = numberIn<Int>(counts[index + 1]);
    }
    host_.waiting = numberIn<Int>(order["waiting"]);
    order_ = order;
    proceed();
  }

  void proceed() override {
    if (!order_ || (!order_->find("stimulus") && held_.count(keyIn((*order_)["key"])) == 0)) return;
    const Literal order = *std::exchange(order_, std::nullopt);
    const OwnedPost post = take(order);
    if (!post) return;
    Effects effects = host_.react(*post, numberIn<Timespan>(order["t"]), numberIn<Int>(order["step"]));
    const Handler& handler = *post->handler;
    conclude(&post->to(), effects,
             {{"kind", jsonText("reaction")},
              {"counts", handler.is(Handler::Bookkeeping) ? "false" : "true"},
              {"handler", jsonText(nameOf(handler.name))},
              {"at", describe(handler.place)}});
  }

  /// Null after refusing a stimulus.
  OwnedPost take(const Literal& order) {
    const PostKey key = keyIn(order["key"]);
    const Literal* given = order.find("stimulus");
    if (!given) return std::move(held_.extract(key).mapped());
    try {
      Peer& receiver = host_.peerNamed(std::get<0>(key), false);
      const Handler& handler = handlerFor(receiver.type(), *given);
      const Delivery delivery{&receiver.type(), &handler, (*given)["values"], (*given)["event"].text};
      return host_.stimulus(receiver, handler, payloadFor(delivery, host_.surroundings(false)), delivery.event);
    } catch (const BadInput& error) {
      const Diagnostic diagnostic{"error", "run-stimulus", error.message, {}};
      network_.report(jsonObject({{"kind", jsonText("refusal")}, {"diagnostic", describe(diagnostic)}}));
      return nullptr;
    }
  }

  void conclude(const Peer* actor, Effects& effects, JsonMembers report) {
    std::vector<std::string> created, changes, diagnostics;
    for (const Peer* each : effects.created) {
      created.push_back(jsonList({jsonText(each->name()), jsonText(each->type().identifier)}));
    }
    for (const auto& each : effects.changes) changes.push_back(describe(each));
    for (const Diagnostic& each : effects.diagnostics) diagnostics.push_back(describe(each));
    report.insert(report.end(), {{"process", to_string(process_)},
                                 {"created", jsonList(created)},
                                 {"changes", jsonList(changes)},
                                 {"record", effects.record ? jsonText(toJson(*effects.record)) : "null"},
                                 {"diagnostics", jsonList(diagnostics)},
                                 {"terminated", effects.hasTerminated ? "true" : "false"}});
    carryOut(actor, effects);
    network_.report(jsonObject(report));
  }

  void reportSnapshot() {
    std::vector<std::string> actors;
    for (const Peer& peer : host_.peers()) {
      if (peer.isLocal) actors.push_back(jsonList({to_string(peer.rank), jsonText(toJson(*peer.actor))}));
    }
    network_.report(jsonObject({{"kind", jsonText("snapshot")}, {"process", to_string(process_)}, {"actors", jsonList(actors)}}));
  }

  std::map<PostKey, OwnedPost> held_;
  /// Cancelled while they were still on their way.
  std::set<PostKey> unwanted_;
  std::optional<Literal> order_;
};

}  // namespace

std::unique_ptr<Driver> exactOrder(ProcessHost& host, Network& network) {
  return std::make_unique<ExactOrder>(host, network);
}

}  // namespace m::ros
