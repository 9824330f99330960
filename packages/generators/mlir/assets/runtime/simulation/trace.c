// What a reaction prints, calls and changes, and its line in the trace.

static struct {
  m_buffer out, calls, line;
  int64_t size; // of what was printed and called, so that an endless loop cannot fill the memory
  const char *outcome;
  m_value *before; // the variables of the receiver, and then its regions
  int64_t before_capacity;
  const m_class *noted;
} record;

static void count_output(int64_t size, m_site at) {
  record.size += size;
  if (record.size > job.limits.elements)
    fail_limit("elements", job.limits.elements, "One reaction's output", at);
}

void m_print(const m_string *text, m_site at) {
  if (job.record == RECORD_NOTHING) return;
  count_output(text->length, at);
  put_string(&record.out, text);
}

void m_println(const m_string *text, m_site at) {
  if (job.record == RECORD_NOTHING) return;
  count_output(text->length + 1, at);
  put_string(&record.out, text);
  put(&record.out, "\n");
}

void m_mark_discarded(void) { record.outcome = "discarded"; }
void m_mark_deferred(void) { record.outcome = "deferred"; }

static const m_type *variable_type(const m_class *own, int64_t index) {
  return own->fields[own->variables[index].field];
}

static void note_variables(const m_instance *receiver) {
  const m_class *own = record.noted = &model.classes[receiver->class_id];
  int64_t count = own->variable_count + own->region_count;
  if (count > record.before_capacity) {
    record.before = resize(record.before, (size_t)count * sizeof(m_value));
    record.before_capacity = count;
  }
  for (int64_t at = 0; at < own->variable_count; at++) {
    record.before[at] = shared(variable_type(own, at), receiver->fields[own->variables[at].field]);
  }
  for (int64_t at = 0; at < own->region_count; at++) {
    record.before[own->variable_count + at] = receiver->fields[own->regions[at]];
  }
}

static void mark_record(void) {
  for (int64_t at = 0; record.noted && at < record.noted->variable_count; at++) {
    mark(variable_type(record.noted, at), record.before[at]);
  }
}

// These two write their items after `opener`, and nothing if there are none.

static bool put_variables(m_buffer *out, const char *opener, const m_instance *actor, bool all) {
  const m_class *own = &model.classes[actor->class_id];
  bool any = false;
  for (int64_t at = 0; at < own->variable_count; at++) {
    m_value value = actor->fields[own->variables[at].field];
    if (!all && equal(variable_type(own, at), record.before[at], value, AS_TRACED)) continue;
    put(out, any ? "," : opener);
    put_quoted(out, own->variables[at].name);
    put(out, ":");
    put_value(out, variable_type(own, at), value, AS_JSON);
    any = true;
  }
  return any;
}

static bool put_states(m_buffer *out, const char *opener, const m_instance *actor) {
  const m_class *own = &model.classes[actor->class_id];
  bool any = false;
  for (int64_t at = 0; at < own->region_count; at++) {
    const m_type *states = own->fields[own->regions[at]];
    int64_t state = actor->fields[own->regions[at]].integer;
    if (states->hidden[state]) continue;
    put(out, any ? "," : opener);
    put_quoted(out, states->names[state]);
    any = true;
  }
  return any;
}

static bool have_states_changed(const m_instance *actor) {
  const m_class *own = &model.classes[actor->class_id];
  for (int64_t at = 0; at < own->region_count; at++) {
    const bool *hidden = own->fields[own->regions[at]]->hidden;
    int64_t before = record.before[own->variable_count + at].integer;
    int64_t after = actor->fields[own->regions[at]].integer;
    if (before != after && !(hidden[before] && hidden[after])) return true;
  }
  return false;
}

static const m_string *sender_name(const m_message *message) {
  if (message->urgency != EXTERNAL) return NULL;
  const m_envelope *envelope = message->envelope;
  if (!envelope || !envelope->has_sender) return message->origin->name;
  return envelope->sender ? envelope->sender->actor->name : NULL;
}

// False for bookkeeping that changed nothing.
static bool put_details(m_buffer *line, const m_message *message) {
  const m_handler *handler = message->handler;
  if (sender_name(message)) {
    put(line, ",\"from\":");
    put_quoted(line, sender_name(message));
  }
  if (handler->count > 0) {
    put(line, handler->count == 1 ? ",\"args\":[" : ",\"args\":");
    put_value(line, handler->payload, message->payload, AS_JSON);
    if (handler->count == 1) put(line, "]");
  }
  bool has_set =
      put_variables(line, ",\"set\":{", message->receiver, message->urgency == INITIALIZE);
  if (has_set) put(line, "}");
  if (put_states(line, ",\"states\":[", message->receiver)) put(line, "]");
  return !handler->bookkeeping || has_set || have_states_changed(message->receiver);
}

static void write_line(const m_message *message) {
  m_buffer *line = &record.line;
  const m_string *event = message ? message->handler->title : from_main.name;
  if (message && message->envelope && message->envelope->event) event = message->envelope->event;
  line->size = 0;
  put(line, "{\"t\":");
  put_integer(line, run.time);
  put(line, ",\"step\":");
  put_integer(line, message ? run.step : 0);
  put(line, ",\"actor\":");
  put_quoted(line, run.running->name);
  put(line, ",\"event\":");
  put_quoted(line, event);
  bool is_visible = message && job.record == RECORD_TRACE && put_details(line, message);
  if (!is_visible && record.size == 0) return;
  if (record.calls.size > 0) {
    put(line, ",\"calls\":[");
    put_bytes(line, record.calls.bytes, record.calls.size);
    put(line, "]");
  }
  if (record.out.size > 0) {
    put(line, ",\"out\":");
    put_quoted_bytes(line, record.out.bytes, record.out.size);
  }
  if (record.outcome && job.record == RECORD_TRACE)
    put_format(line, ",\"%s\":true", record.outcome);
  put(line, "}\n");
  write_out(line);
}

// The message is NULL for `main`.
static void finish_record(const m_message *message) {
  if (job.speaks_json || job.record == RECORD_TRACE) write_line(message);
  else write_out(&record.out);
  record.out.size = record.calls.size = 0;
  record.size = 0;
  record.outcome = NULL;
  record.noted = NULL;
}

static void write_final(void) {
  m_buffer *line = &record.line;
  line->size = 0;
  if (job.speaks_json) put(line, "{\"final\":");
  put_format(line, "{\"t\":%" PRId64 ",\"reactions\":%" PRId64 ",\"actors\":{", run.time,
             run.reactions);
  for (int64_t at = 0; at < run.actor_count; at++) {
    put_comma(line, at, AS_JSON);
    put_quoted(line, run.actors[at]->actor->name);
    put(line, ":{\"states\":[");
    put_states(line, "", run.actors[at]);
    put(line, "],\"vars\":{");
    put_variables(line, "", run.actors[at], true);
    put(line, "}}");
  }
  put(line, job.speaks_json ? "}}}\n" : "}}\n");
  write_out(line);
}
