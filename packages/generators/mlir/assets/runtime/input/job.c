// The file in which `mhub run --via` says what to run.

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
