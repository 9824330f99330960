#include "command_line.hpp"

#include <csignal>
#include <cstdio>
#include <thread>

#include "../behaviour/writing.hpp"
#include "job.hpp"
#include "real_time.hpp"

namespace m {
namespace {

constexpr const char* usage = R"(Options:
  --until <time>      Stop after everything at this time, such as 10s
  --send <line>       Add a stimulus, such as '2s door!lock'
  --input <file>      Read stimuli, one a line; - is standard input
  --set <NAME=value>  Give a constant another value
  --seed <N>          Seed the random draws, and settle ties by chance
  --limit <name=N>    Change loop, calls, rounds, queue, actors or elements
  --trace <format>    text, jsonl, or none for only what the model prints
  --final             Print only the last snapshot, as JSON
  --real-time         Follow the real clock; with --input -, take lines as they come
  --job <file>        Do what mhub run --via asks
)";

/// Reactions between two looks at the signal.
constexpr Int stride = 256;

volatile std::sig_atomic_t isInterrupted = 0;

struct Request {
  Options options;
  Timespan until{INT64_MAX};
  /// `text`, `jsonl`, `none`, `final` or `job`.
  std::string format = "text";
  std::vector<std::string> inputs, sent, settings;
  std::optional<Job> job;
  bool isRealTime = false;
};

void writeLine(const std::string& line, std::FILE* file = stdout) {
  std::fwrite(line.data(), 1, line.size(), file);
  std::fputc('\n', file);
}

class Printer : public Listener {
 public:
  explicit Printer(std::string format) : format_(std::move(format)) {}

  void onReaction(const Reaction& reaction) override {
    if (format_ != "none") return writeLine(format_ == "text" ? toText(reaction) : toJson(reaction));
    std::fwrite(reaction.out.data(), 1, reaction.out.size(), stdout);
  }

  void onDiagnostic(const Diagnostic& diagnostic) override {
    if (format_ == "job") return writeLine("{\"diagnostic\":" + toJson(diagnostic) + "}");
    std::fflush(stdout);
    writeLine(toText(diagnostic), stderr);
  }

 private:
  std::string format_;
};

bool readLine(std::FILE* file, std::string& line) {
  line.clear();
  for (int byte; (byte = std::getc(file)) != '\n'; line += static_cast<char>(byte)) {
    if (byte == EOF) return !line.empty();
  }
  return true;
}

std::vector<std::string> readLines(const std::string& path) {
  std::FILE* file = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
  std::vector<std::string> lines;
  for (std::string line; file && readLine(file, line);) lines.push_back(line);
  const bool hasFailed = !file || std::ferror(file);
  if (file && file != stdin) std::fclose(file);
  if (hasFailed) throw BadInput{"Cannot read " + path + "."};
  return lines;
}

std::pair<std::string, std::string> splitAtEquals(const std::string& pair) {
  const std::size_t sign = pair.find('=');
  if (sign == std::string::npos) throw BadInput{"Expected name=value, but found '" + pair + "'."};
  return {pair.substr(0, sign), pair.substr(sign + 1)};
}

void readOption(Request& request, const std::string& option, const std::string& value) {
  if (option == "--until") {
    request.until = admit(Scanner(value).value(), *typeOf<Timespan>, {}).as<Timespan>();
    if (request.until < Timespan{}) throw BadInput{"--until takes no negative time."};
  } else if (option == "--send" || option == "--input" || option == "--set") {
    (option == "--send" ? request.sent : option == "--set" ? request.settings : request.inputs).push_back(value);
  } else if (option == "--seed") {
    request.options.seed = admitAs<UInt>(Scanner(value).value());
  } else if (option == "--limit") {
    const auto [name, number] = splitAtEquals(value);
    Int* limit = findLimit(request.options.limits, name);
    if (!limit) throw BadInput{"There is no limit '" + name + "'."};
    *limit = admitAs<Int>(Scanner(number).value());
  } else if (option == "--trace" && (value == "text" || value == "jsonl" || value == "none")) {
    if (request.format != "final") request.format = value;
  } else if (option == "--job") {
    std::string json;
    for (const std::string& line : readLines(value)) json += line;
    request.job.emplace(json);
  } else {
    throw BadInput{"'" + option + " " + value + "' is no option. See --help."};
  }
}

Request readRequest(const std::vector<std::string>& words) {
  Request request;
  for (std::size_t index = 0; index < words.size(); index++) {
    const std::string& option = words[index];
    if (option == "--final") {
      request.format = "final";
    } else if (option == "--real-time") {
      request.isRealTime = true;
    } else if (++index < words.size()) {
      readOption(request, option, words[index]);
    } else {
      throw BadInput{"'" + option + "' is no option, or lacks its value. See --help."};
    }
  }
  if (request.format == "none") request.options.record = Options::Record::Output;
  if (request.format == "final") request.options.record = Options::Record::Nothing;
  if (request.job) {
    request.format = "job";
    request.options = request.job->options();
    request.until = request.job->until();
  }
  return request;
}

/// False after reporting a wrong line.
bool sendAll(Simulation& simulation, Listener& listener, const std::string& file, const std::vector<std::string>& lines) {
  Source at{file, 0, 1};
  try {
    for (const std::string& line : lines) {
      at.line++;
      simulation.send(line, at);
    }
  } catch (const BadInput& error) {
    listener.onDiagnostic({"error", "run-stimulus", error.message, at});
    return false;
  }
  return true;
}

void runOnRealClock(Simulation& simulation, Listener& listener, Timespan until, bool readsInput) {
  // The reader may still be waiting for a line when the run is over.
  const auto clock = std::make_shared<RealTime>();
  if (readsInput) {
    std::thread([clock] {
      for (std::string line; readLine(stdin, line);) clock->post(line);
      clock->close();
    }).detach();
  } else {
    clock->close();
  }
  clock->run(simulation, listener, until, [] { return std::fflush(stdout) == 0 && !isInterrupted; });
}

void runOnSimulatedClock(Simulation& simulation, Timespan until, bool reportsProgress) {
  using Clock = std::chrono::steady_clock;
  Clock::time_point lastReport = Clock::now();
  while (simulation.run(until, stride) == Simulation::Status::Running && !isInterrupted) {
    if (Clock::now() - lastReport < std::chrono::milliseconds(100)) continue;
    lastReport = Clock::now();
    if (reportsProgress) {
      writeLine("{\"progress\":{\"t\":" + std::to_string(nanoseconds(simulation.time())) +
                ",\"reactions\":" + std::to_string(simulation.reactions()) + "}}");
    }
    if (std::fflush(stdout) != 0) return;
  }
}

int fulfil(const Request& request, const Model& model) {
  Printer printer(request.format);
  Simulation simulation(model, printer, request.options);
  if (request.job) request.job->applyTo(simulation, model);
  for (const std::string& setting : request.settings) {
    const auto [name, value] = splitAtEquals(setting);
    simulation.set(name, value);
  }
  bool readsLiveInput = false;
  for (const std::string& path : request.inputs) {
    const bool isLive = request.isRealTime && path == "-";
    readsLiveInput |= isLive;
    if (!isLive && !sendAll(simulation, printer, path, readLines(path))) return 1;
  }
  if (!sendAll(simulation, printer, "--send", request.sent)) return 1;

  std::signal(SIGINT, [](int) { isInterrupted = 1; });
  if (request.isRealTime) {
    runOnRealClock(simulation, printer, request.until, readsLiveInput);
  } else {
    runOnSimulatedClock(simulation, request.until, request.job.has_value());
  }
  simulation.reportUnused();
  if (request.format == "final") writeLine(simulation.snapshot());
  if (request.format == "job") writeLine("{\"final\":" + simulation.snapshot() + "}");
  if (std::fflush(stdout) != 0) throw BadInput{"Cannot write the trace."};
  if (simulation.status() == Simulation::Status::Failed) return 1;
  return isInterrupted ? 128 + SIGINT : 0;
}

}  // namespace

int runProgram(const Model& model, int argumentCount, char** arguments) {
  const std::vector<std::string> words(arguments + 1, arguments + argumentCount);
  if (!words.empty() && words[0] == "--help") {
    std::printf("Runs the model %s.\n\n%s", model.name, usage);
    return 0;
  }
  try {
    return fulfil(readRequest(words), model);
  } catch (const BadInput& error) {
    writeLine(nameOf(model.name) + ": " + error.message, stderr);
    return 2;
  }
}

}  // namespace m
