// What to run: from the command line, or from the file that `mhub run --via` writes.

static const char usage[] =
    "Options:\n"
    "  --until TIME    stop after this time, such as 10s or 1m30s\n"
    "  --seed N        seed the random draws, and draw the order of ties\n"
    "  --limit NAME=N  change a limit: actors, queue, elements, loop, calls or rounds\n"
    "  --trace         write each reaction as a line of JSON\n"
    "  --final         write the last state as JSON\n"
    "  --job FILE      take all from a job of mhub, with its stimuli and settings\n";

static const struct {
  const char *name;
  int64_t *value;
} limit_names[] = {
    {"actors", &job.limits.actors},     {"queue", &job.limits.queue},
    {"elements", &job.limits.elements}, {"loop", &job.limits.loop},
    {"calls", &job.limits.calls},       {"rounds", &job.limits.rounds},
};

enum { LIMIT_COUNT = sizeof limit_names / sizeof *limit_names };

static const char *read_file(const char *path) {
  static m_buffer text;
  char chunk[1 << 16];
  FILE *file = fopen(path, "rb");
  for (size_t size = 1; file && size > 0;) {
    size = fread(chunk, 1, sizeof chunk, file);
    put_bytes(&text, chunk, size);
  }
  if (!file || ferror(file)) refuse("Cannot read %s: %s.", path, strerror(errno));
  fclose(file);
  return text.bytes;
}

static void read_job(const char *path) {
  static m_json json;
  if (json.kind == JSON_OBJECT) refuse("Give only one job.");
  json = parse_json(read_file(path), path);
  if (json.kind != JSON_OBJECT) refuse("%s is not a job: it has to hold an object.", path);
  const m_string *record = optional_text(member(&json, "record"));
  const m_json *seed = member(&json, "seed"), *choices = member(&json, "choices");
  job.speaks_json = job.shows_final = true;
  job.record = !record || is_text(record, "trace") ? RECORD_TRACE
               : is_text(record, "output")         ? RECORD_OUTPUT
                                                   : RECORD_NOTHING;
  job.until = integer_or(member(&json, "until"), job.until);
  if (is_there(seed)) {
    if (seed->kind != JSON_NUMBER) refuse_kind(seed, "a number");
    job.has_seed = true;
    job.seed = strtoull(seed->digits, NULL, 10);
  }
  for (int at = 0; at < LIMIT_COUNT; at++) {
    int64_t *limit = limit_names[at].value;
    *limit = integer_or(member(member(&json, "limits"), limit_names[at].name), *limit);
  }
  job.settings = member(&json, "set");
  job.addresses = member(&json, "addresses");
  job.stimuli = member(&json, "stimuli");
  job.choice_count = choices->count;
  free(job.choices);
  job.choices = zeroed(choices->count, sizeof(m_choice));
  for (int64_t at = 0; at < choices->count; at++) {
    const m_json *choice = item(choices, at);
    job.choices[at].receiver = text_of(member(choice, "receiver"));
    job.choices[at].sender = text_of(member(choice, "sender"));
    job.choices[at].at = position_in(choice);
  }
}

static uint64_t number_option(const char *option, const char *text, uint64_t most) {
  errno = 0;
  uint64_t value = strtoull(text, NULL, 10);
  if (*text && !*after_digits(text) && errno == 0 && value <= most) return value;
  refuse("%s takes a whole number from 0 to %" PRIu64 ", and '%s' is none.", option, most, text);
}

static int64_t time_option(const char *text) {
  static const struct {
    const char *name;
    int64_t nanoseconds;
  } units[] = {
      {"ns", 1},          {"us", 1000},         {"ms", 1000000},       {"s", 1000000000},
      {"m", 60000000000}, {"h", 3600000000000}, {"d", 86400000000000}, {"", 0},
  };
  long double total = 0;
  const char *next = text;
  do {
    const char *end = after_digits(next);
    if (*end == '.') end = after_digits(end + 1);
    int found = 0;
    while (strncmp(end, units[found].name, strlen(units[found].name)) != 0) found++;
    total += roundl(strtold(next, NULL) * units[found].nanoseconds);
    if (after_digits(next) == next || units[found].nanoseconds == 0 || total > INT64_MAX) {
      refuse("--until takes a time such as 10s or 1m30s, and '%s' is none.", text);
    }
    next = end + strlen(units[found].name);
  } while (*next);
  return (int64_t)total;
}

static void limit_option(const char *text) {
  for (int at = 0; at < LIMIT_COUNT; at++) {
    size_t size = strlen(limit_names[at].name);
    if (strncmp(text, limit_names[at].name, size) != 0 || text[size] != '=') continue;
    *limit_names[at].value = (int64_t)number_option("--limit", text + size + 1, INT64_MAX);
    return;
  }
  refuse("'%s' sets no limit.\n%s", text, usage);
}

static void read_options(char **words) {
  job.settings = job.addresses = job.stimuli = &json_null;
  job.choices = zeroed(0, sizeof(m_choice));
  while (*words) {
    const char *option = *words++;
    if (strcmp(option, "--help") == 0) {
      fputs(usage, stdout);
      exit(0);
    } else if (strcmp(option, "--trace") == 0) {
      job.record = RECORD_TRACE;
    } else if (strcmp(option, "--final") == 0) {
      job.shows_final = true;
    } else if (*words && strcmp(option, "--job") == 0) {
      read_job(*words++);
    } else if (*words && strcmp(option, "--until") == 0) {
      job.until = time_option(*words++);
    } else if (*words && strcmp(option, "--limit") == 0) {
      limit_option(*words++);
    } else if (*words && strcmp(option, "--seed") == 0) {
      job.has_seed = true;
      job.seed = number_option(option, *words++, UINT64_MAX);
    } else {
      refuse("'%s' is not an option, or lacks its value.\n%s", option, usage);
    }
  }
}
