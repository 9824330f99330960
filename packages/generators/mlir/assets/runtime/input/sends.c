// `--send` and `--set`, which become the same JSON as the parts of a job.

static int64_t time_in(const char *option, const char *text) {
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
      refuse("%s takes a time such as 10s or 1m30s, and '%s' is none.", option, text);
    }
    next = end + strlen(units[found].name);
  } while (*next);
  return (int64_t)total;
}

typedef struct {
  int64_t time, address;
  bool waits;
} m_send;

static struct {
  m_send *all;
  int64_t count, capacity;
  m_buffer addresses, stimuli, settings;
} given;

static void put_item(m_buffer *list, const char *text) {
  put(list, list->size > 0 ? "," : "[");
  put(list, text);
}

static const char *trimmed(const char *start, size_t size) {
  return m_chars(m_trim(new_string(start, size)));
}

// False if no class has a handler of that title that takes the values.
static bool put_deliveries(m_buffer *out, const char *title, bool is_input, const char *values) {
  int64_t count = parse_json(values, values).count;
  m_buffer deliveries = {0};
  for (const m_class *own = model.classes; own < model.classes + model.class_count; own++) {
    for (int64_t index = 0; index < own->handler_count; index++) {
      const m_handler *handler = &own->handlers[index];
      if (is_input ? !handler->input : !handler->is_public) continue;
      if (!is_text(handler->title, title) || handler->count != count) continue;
      put_item(&deliveries, "{\"class\":");
      put_quoted(&deliveries, own->identifier);
      put_format(&deliveries, ",\"handler\":%" PRId64 ",\"values\":%s,\"event\":", index, values);
      put_quoted(&deliveries, handler->title);
      put(&deliveries, "}");
    }
  }
  put_bytes(out, deliveries.bytes, deliveries.size);
  free(deliveries.bytes);
  return deliveries.size > 0;
}

// A line without a time takes that of the one before it, and waits until nothing else is due.
static void add_send(const char *line) {
  const char *rest = trimmed(line, strlen(line));
  m_send send = {given.count > 0 ? given.all[given.count - 1].time : 0, given.count,
                 after_digits(rest) == rest};
  if (!send.waits) {
    send.time = time_in("--send", trimmed(rest, strcspn(rest, " ")));
    rest += strcspn(rest, " ");
  }
  RESERVE(given.all, given.count, given.capacity);
  given.all[given.count++] = send;

  const char *sign = rest + strcspn(rest, "(="), *name = trimmed(rest, (size_t)(sign - rest));
  size_t size = *sign ? strlen(sign + 1) : 0;
  if (*sign == '(' && sign[size--] != ')') refuse("--send '%s' lacks a ')' at its end.", line);
  m_buffer title = {0}, values = {0};
  put_format(&title, "%s%s", *sign == '=' ? "set " : "", name);
  put_format(&values, "[%.*s]", (int)size, *sign ? sign + 1 : "");
  put_item(&given.addresses, "{\"deliveries\":");
  if (!put_deliveries(&given.addresses, title.bytes, *sign == '=', values.bytes)) {
    refuse("No actor takes '%s' with the values %s.", name, values.bytes);
  }
  put(&given.addresses, "]}");
  free(title.bytes);
  free(values.bytes);
}

static void add_setting(const char *text) {
  const char *sign = strchr(text, '=');
  if (!sign) refuse("--set takes NAME=JSON, and '%s' has no '='.", text);
  const char *name = trimmed(text, (size_t)(sign - text));
  int64_t at = 0;
  while (at < model.constants->count && !is_text(text_of(item(model.constants, at)), name)) at++;
  if (at == model.constants->count) refuse("The model has no constant '%s' that can be set.", name);
  parse_json(sign + 1, sign + 1);
  put_item(&given.settings, "[");
  put_quoted_bytes(&given.settings, name, strlen(name));
  put_format(&given.settings, ",%s]", sign + 1);
}

static int compare_sends(const void *a, const void *b) {
  const m_send *first = a, *second = b;
  if (first->time != second->time) return first->time < second->time ? -1 : 1;
  return first->waits != second->waits ? first->waits - second->waits
                                       : (int)(first->address - second->address);
}

static const m_json *closed_list(m_buffer *list) {
  if (job.speaks_json) refuse("--job takes the place of --send and --set.");
  m_json *json = zeroed(1, sizeof *json);
  put(list, "]");
  *json = parse_json(list->bytes, "An option");
  return json;
}

static void adopt_sends(void) {
  if (given.settings.size > 0) job.settings = closed_list(&given.settings);
  if (given.count == 0) return;
  qsort(given.all, (size_t)given.count, sizeof(m_send), compare_sends);
  for (const m_send *send = given.all; send < given.all + given.count; send++) {
    put_item(&given.stimuli, "[");
    put_format(&given.stimuli, "%" PRId64 ",%s,%" PRId64 "]", send->time,
               send->waits ? "true" : "false", send->address);
  }
  job.addresses = closed_list(&given.addresses);
  job.stimuli = closed_list(&given.stimuli);
}
