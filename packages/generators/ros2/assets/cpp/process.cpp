#include <unistd.h>

#include <fstream>
#include <iostream>
#include <sstream>

#include "naming.hpp"
#include "ros_network.hpp"

namespace m::ros {
namespace {

/// Whatever its type in ROS. Nothing if it is not given.
std::optional<std::string> textOfParameter(const rclcpp::Node& node, const std::string& name) {
  if (!node.has_parameter(name)) return std::nullopt;
  const rclcpp::Parameter parameter = node.get_parameter(name);
  // ROS prints only six decimals of a double.
  if (parameter.get_type() == rclcpp::PARAMETER_DOUBLE) return text(parameter.as_double()).to<std::string>();
  std::vector<std::string> parts;
  if (parameter.get_type() == rclcpp::PARAMETER_DOUBLE_ARRAY) {
    for (const double each : parameter.as_double_array()) parts.push_back(jsonOf(viewOf(each)));
  } else if (parameter.get_type() == rclcpp::PARAMETER_STRING_ARRAY) {
    for (const std::string& each : parameter.as_string_array()) parts.push_back(jsonText(each));
  } else {
    return parameter.value_to_string();
  }
  return jsonList(parts);
}

/// What `mhub run --via ros2` asks for. It has no entries if there is none.
Literal readJob(const rclcpp::Node& node) {
  const auto path = textOfParameter(node, "job");
  if (!path) return parseJson("{}");
  std::ostringstream json;
  json << std::ifstream(*path).rdbuf();
  return parseJson(json.str());
}

Limits limitsIn(const Literal& job) {
  Limits limits;
  const Literal* given = job.find("limits");
  const std::pair<const char*, Int*> all[] = {{"loop", &limits.loop},     {"calls", &limits.calls},
                                              {"queue", &limits.queue},   {"actors", &limits.actors},
                                              {"elements", &limits.elements}};
  for (const auto& [name, limit] : all) {
    if (given) *limit = static_cast<Int>(std::min(numberIn<double>((*given)[name]), 0x1p62));
  }
  return limits;
}

void setConstants(const Package& package, const rclcpp::Node& node, const Literal& job, ProcessHost& host) {
  std::map<std::string, const Literal*> settings;
  if (const Literal* given = job.find("set")) {
    for (const Literal& pair : given->parts) settings[pair.parts.at(0).text] = &pair.parts.at(1);
  }
  for (const Constant& constant : package.model.constants) {
    const auto parameter = package.parameters.find(constant.identifier);
    if (parameter == package.parameters.end()) continue;
    const Kind kind = constant.type->kind;
    const bool takesText = kind == Kind::String || kind == Kind::Char || kind == Kind::Enum;
    try {
      if (const Literal* setting = settings[constant.identifier]) {
        host.set(constant, *setting, false);
      } else if (const auto given = textOfParameter(node, parameter->second)) {
        host.set(constant, takesText ? Literal{Literal::Form::Quoted, *given, {}} : parseJson(*given), false);
      }
    } catch (const BadInput& error) {
      throw BadInput{"The parameter " + parameter->second + " is wrong: " + error.message};
    }
  }
}

/// Gives up the actors that are not in the list, unless that is empty.
void keepOnly(const std::string& list, const Effects& start) {
  std::set<std::string> wanted;
  std::istringstream names(list);
  for (std::string name; std::getline(names, name, ',');) wanted.insert(name);
  for (Peer* actor : start.created) actor->isLocal = list.empty() || wanted.erase(nodeName(actor->name())) > 0;
  if (!wanted.empty()) throw BadInput{"There is no actor " + *wanted.begin() + ". The parameter list:=true names them."};
}

int run(const Package& package) {
  rclcpp::NodeOptions options;
  options.start_parameter_services(false).automatically_declare_parameters_from_overrides(true);
  const auto node = std::make_shared<rclcpp::Node>("_process_" + std::to_string(getpid()), options);
  const auto parameter = [&](const char* name, const char* absent) { return textOfParameter(*node, name).value_or(absent); };
  const std::string order = parameter("order", "free"), output = parameter("output", "log");
  if ((order != "free" && order != "exact") || (output != "log" && output != "trace" && output != "none")) {
    throw BadInput{"The order is free or exact, and the output is log, trace or none."};
  }
  const Literal job = readJob(*node);
  const UInt seed = numberIn<UInt>(job.find("seed") ? job["seed"] : parseJson(parameter("seed", "0")));
  ProcessHost host(package.model, seed, limitsIn(job));
  setConstants(package, *node, job, host);
  Effects start = host.runMain();
  if (parameter("list", "false") == "true") {
    for (const Peer* actor : start.created) std::cout << "actor " << nodeName(actor->name()) << "\n";
    return 0;
  }

  keepOnly(parameter("actors", ""), start);
  RosNetwork network(package, host, node, output);
  const auto driver = order == "exact" ? exactOrder(host, network) : freeOrder(host, network);
  network.run(*driver, start);
  return driver->hasFailed() ? 1 : 0;
}

}  // namespace

int runProcess(const Package& package, int argc, char** argv) {
  rclcpp::init(argc, argv);
  int status = 2;
  try {
    status = run(package);
  } catch (const BadInput& error) {
    std::cerr << error.message << "\n";
  } catch (const rclcpp::exceptions::RCLError&) {
    // Ctrl-C can shut ROS down in the middle of a reaction.
    if (rclcpp::ok()) throw;
    status = 0;
  }
  rclcpp::shutdown();
  return status;
}

}  // namespace m::ros
