// The command line.

static const char usage[] =
    "Options, in which values are JSON as in traces:\n"
    "  --until TIME    stop after this time, such as 10s or 1m30s\n"
    "  --send LINE     send '[TIME] event(values)' or '[TIME] input = value' to all that take it\n"
    "  --set NAME=JSON give a constant another value\n"
    "  --seed N        seed the random draws, and draw the order of ties\n"
    "  --limit NAME=N  change a limit: actors, queue, elements, loop, calls or rounds\n"
    "  --trace         write each reaction as a line of JSON\n"
    "  --final         write the last state as JSON\n"
    "  --job FILE      run a job of mhub\n";

static uint64_t number_option(const char *option, const char *text, uint64_t most) {
  errno = 0;
  uint64_t value = strtoull(text, NULL, 10);
  if (*text && !*after_digits(text) && errno == 0 && value <= most) return value;
  refuse("%s takes a whole number from 0 to %" PRIu64 ", and '%s' is none.", option, most, text);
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
      job.until = time_in(option, *words++);
    } else if (*words && strcmp(option, "--send") == 0) {
      add_send(*words++);
    } else if (*words && strcmp(option, "--set") == 0) {
      add_setting(*words++);
    } else if (*words && strcmp(option, "--limit") == 0) {
      limit_option(*words++);
    } else if (*words && strcmp(option, "--seed") == 0) {
      job.has_seed = true;
      job.seed = number_option(option, *words++, UINT64_MAX);
    } else {
      refuse("'%s' is not an option, or lacks its value.\n%s", option, usage);
    }
  }
  adopt_sends();
}
