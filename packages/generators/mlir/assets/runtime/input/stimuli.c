// The job's stimuli, as messages.

static struct {
  int64_t next;
  bool has_more;
  int64_t time;
  bool waits; // until nothing else is due at that time
  m_message *first, **end;
} feed;

static m_position position_in(const m_json *holder) {
  const m_json *at = member(holder, "at");
  return (m_position){
      .file = optional_text(member(at, "file")),
      .line = integer_or(member(at, "line"), 1),
      .column = integer_or(member(at, "column"), 1),
  };
}

static void look_at_stimulus(void) {
  feed.has_more = feed.next < job.stimuli->count;
  if (!feed.has_more) return;
  const m_json *stimulus = item(job.stimuli, feed.next);
  int64_t time = integer_of(item(stimulus, 0));
  if (time > feed.time) feed.time = time;
  feed.waits = item(stimulus, 1)->kind == JSON_TRUE;
}

static const m_json *next_address(void) {
  return item(job.addresses, integer_of(item(item(job.stimuli, feed.next), 2)));
}

static const char *event_in(const m_json *address) {
  return m_chars(text_of(member(item(member(address, "deliveries"), 0), "event")));
}

static const m_class *class_in(const m_json *delivery) {
  const m_string *identifier = text_of(member(delivery, "class"));
  for (int64_t at = 0; at < model.class_count; at++) {
    if (same_text(model.classes[at].identifier, identifier)) return &model.classes[at];
  }
  refuse("The job names the class '%s', which the model does not have.", m_chars(identifier));
}

static const m_handler *handler_in(const m_json *delivery, const m_class *own) {
  int64_t index = integer_or(member(delivery, "handler"), -1);
  if (index >= 0 && index < own->handler_count) return &own->handlers[index];
  const m_string *input = optional_text(member(delivery, "input"));
  for (index = own->handler_count; input && index-- > 0;) {
    if (own->handlers[index].input && same_text(own->handlers[index].input, input))
      return &own->handlers[index];
  }
  refuse("The job names a handler or an input that '%s' does not have.", m_chars(own->name));
}

static m_value payload_in(const m_json *delivery, const m_handler *handler, const m_json *address) {
  const m_json *values = member(delivery, "values");
  m_value payload = {0};
  if (handler->count == 0) return payload;
  if (admit(handler->count == 1 ? item(values, 0) : values, handler->payload, &payload)) {
    return shared(handler->payload, payload);
  }
  diagnose("error", "run-stimulus", position_in(address),
           "The values of '%s' do not fit %s, or name an actor that does not exist when it is due.",
           event_in(address), m_chars(handler->payload->name));
  stop();
}

// False if nobody is there to take it.
static bool post_delivery(const m_json *delivery, const m_json *address) {
  const m_class *own = class_in(delivery);
  m_string *name = optional_text(member(address, "actor"));
  m_instance *named = name ? actor_named(name) : NULL;
  if (name && (!named || &model.classes[named->class_id] != own)) {
    diagnose("error", "run-stimulus", position_in(address),
             "There is no actor '%s' when this stimulus is due.", m_chars(name));
    stop();
  }
  const m_handler *handler = handler_in(delivery, own);
  m_value payload = payload_in(delivery, handler, address);
  int64_t count = named ? 1 : own->instance_count;
  for (int64_t at = 0; at < count; at++) {
    m_message *message =
        new_message(EXTERNAL, &from_user, named ? named : own->instances[at], handler, payload);
    message->envelope = zeroed(1, sizeof(m_envelope));
    message->envelope->event = text_of(member(delivery, "event"));
    *feed.end = message;
    feed.end = &message->next;
  }
  return count > 0;
}

// The stimuli that are due together. NULL if no actor has use for them.
__attribute__((noinline)) static m_message *take_stimuli(void) {
  int64_t time = feed.time;
  bool waits = feed.waits;
  feed.first = NULL;
  feed.end = &feed.first;
  do {
    const m_json *address = next_address(), *deliveries = member(address, "deliveries");
    bool reached = false;
    for (int64_t at = 0; at < deliveries->count; at++)
      reached |= post_delivery(item(deliveries, at), address);
    if (!reached) {
      diagnose("warning", "run-unused", position_in(address),
               "No actor that takes '%s' exists yet, so it is lost.", event_in(address));
    }
    feed.next++;
    look_at_stimulus();
  } while (feed.has_more && !waits && !feed.waits && feed.time == time);
  return feed.first;
}

// Tells of the stimuli and choices that the run has not come to.
static void report_unused(void) {
  if (feed.has_more) {
    const char *due = timespan_text(integer_of(item(item(job.stimuli, feed.next), 0)));
    int64_t more = job.stimuli->count - feed.next - 1;
    char others[60] = "";
    if (more > 0) snprintf(others, sizeof others, ", nor are %" PRId64 " after it", more);
    diagnose("note", "run-undelivered", position_of(M_NOWHERE),
             "'%s' is due at %s, after the end of the run. It is not delivered%s.",
             event_in(next_address()), due, others);
  }
  for (m_choice *choice = job.choices; choice != job.choices + job.choice_count; choice++) {
    if (choice->used) continue;
    diagnose("warning", "run-unused", choice->at, "No tie at '%s' was left for this choice.",
             m_chars(choice->receiver));
    for (m_choice *later = choice->next; later; later = later->next) later->used = true;
  }
}
