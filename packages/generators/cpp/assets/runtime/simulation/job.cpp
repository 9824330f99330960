#include "job.hpp"

namespace m {
namespace {

Source sourceIn(const Literal& at) {
  return {at["file"].text, admitAs<Int>(at["line"]), admitAs<Int>(at["column"])};
}

Delivery deliveryIn(const Literal& given, const std::unordered_map<std::string, const Class*>& classes) {
  const auto found = classes.find(given["class"].text);
  const Literal* input = given.find("input");
  const Rows<Handler> handlers = found == classes.end() ? Rows<Handler>() : found->second->handlers;
  std::size_t position = input ? handlers.size : admitAs<UInt32>(given["handler"]);
  for (std::size_t index = 0; input && index < handlers.size; index++) {
    if (handlers[index].is(Handler::Input) && input->text + " " == handlers[index].parameters) position = index;
  }
  if (position >= handlers.size) throw BadInput{"The job is for another model."};
  return {found->second, &handlers[position], given["values"], given["event"].text};
}

}  // namespace

Int* findLimit(Limits& limits, std::string_view name) {
  if (name == "loop") return &limits.loop;
  if (name == "calls") return &limits.calls;
  if (name == "rounds") return &limits.rounds;
  if (name == "queue") return &limits.queue;
  if (name == "actors") return &limits.actors;
  return name == "elements" ? &limits.elements : nullptr;
}

Options Job::options() const {
  Options options;
  options.needsUnits = false;
  if (document_["record"].text == "output") options.record = Options::Record::Output;
  if (document_["record"].text == "nothing") options.record = Options::Record::Nothing;
  if (const Literal* seed = document_.find("seed")) options.seed = admitAs<UInt>(*seed);
  const std::vector<Literal>& limits = document_["limits"].parts;
  for (std::size_t index = 0; index + 1 < limits.size(); index += 2) {
    Int* limit = findLimit(options.limits, limits[index].text);
    if (limit) *limit = static_cast<Int>(std::min(admitAs<double>(limits[index + 1]), 0x1p62));
  }
  return options;
}

Timespan Job::until() const {
  const Literal* until = document_.find("until");
  if (!until || admitAs<double>(*until) >= 0x1p63) return Timespan{INT64_MAX};
  return admitAs<Timespan>(*until);
}

void Job::applyTo(Simulation& simulation, const Model& model) const {
  for (const Literal& setting : document_["set"].parts) {
    for (const Constant& constant : model.constants) {
      if (setting.parts.at(0).text == constant.identifier) simulation.set(constant, setting.parts.at(1));
    }
  }
  std::unordered_map<std::string, const Class*> classes;
  for (const Class* type : model.classes) classes.emplace(type->identifier, type);
  std::vector<std::shared_ptr<const Address>> addresses;
  for (const Literal& given : document_["addresses"].parts) {
    Address address{std::nullopt, {}, sourceIn(given["at"])};
    if (const Literal* actor = given.find("actor")) address.actor = actor->text;
    for (const Literal& delivery : given["deliveries"].parts) address.deliveries.push_back(deliveryIn(delivery, classes));
    addresses.push_back(std::make_shared<const Address>(std::move(address)));
  }
  for (const Literal& stimulus : document_["stimuli"].parts) {
    const std::vector<Literal>& parts = stimulus.parts;
    simulation.send({admitAs<Timespan>(parts.at(0)), admitAs<bool>(parts.at(1)), addresses.at(admitAs<UInt32>(parts.at(2)))});
  }
  for (const Literal& choice : document_["choices"].parts) {
    simulation.script({choice["receiver"].text, choice["sender"].text, sourceIn(choice["at"])});
  }
}

}  // namespace m
