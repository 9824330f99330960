// Sending, cancelling, and what a reaction can ask about its message.

// Cancelled messages may be this many more than the live ones before they are swept up.
enum { CANCELLED_SLACK = 1024 };

// The `with` clause of the tell that follows.
static m_envelope *clause;

static m_envelope *open_clause(void) {
  if (!clause) clause = zeroed(1, sizeof *clause);
  return clause;
}

void m_with_sender(m_instance *sender) {
  open_clause()->has_sender = true;
  clause->sender = sender;
}

void m_with_deadline(int64_t deadline) {
  open_clause()->has_deadline = true;
  clause->deadline = deadline;
}

void m_with_key(int64_t key, m_value value) {
  open_clause();
  clause->extras = resize(clause->extras, (size_t)(clause->count + 1) * sizeof *clause->extras);
  clause->extras[clause->count++] = (struct m_extra){key, value};
}

static const m_handler *find_handler(const m_class *own, int64_t event, bool miss) {
  int64_t low = 0, high = own->route_count;
  while (low < high) {
    int64_t middle = (low + high) / 2;
    if (own->routes[middle].event < event) low = middle + 1;
    else high = middle;
  }
  for (; low < own->route_count && own->routes[low].event == event; low++) {
    if (own->routes[low].miss == miss) return own->routes[low].handler;
  }
  return NULL;
}

static _Noreturn void fail_receiver(const m_instance *receiver, const m_string *event,
                                    const m_string *signature, m_site at) {
  if (!receiver) fail("run-null", at, "The receiver of '%s' is null.", m_chars(event));
  fail("run-no-handler", at, "'%s' has no handler %s(%s).", m_chars(receiver->actor->name),
       m_chars(event), m_chars(signature));
}

__attribute__((noinline)) static const m_handler *route(const m_instance *receiver, int64_t id,
                                                        m_site at) {
  m_event *event = &model.events[id];
  const m_handler *handler =
      receiver ? find_handler(&model.classes[receiver->class_id], id, false) : NULL;
  if (!handler) fail_receiver(receiver, event->name, event->signature, at);
  event->recent_class = receiver->class_id;
  return event->recent_handler = handler;
}

RARELY static const m_handler *route_late(const m_instance *receiver, int64_t event, int64_t delay,
                                          m_site at) {
  const m_class *own = receiver ? &model.classes[receiver->class_id] : NULL;
  const m_handler *handler = own ? find_handler(own, event, true) : NULL;
  if (handler) return handler;
  handler = route(receiver, event, at);
  if (!is_first_warning(at)) return handler;
  diagnose("warning", "run-missed-deadline", position_of(at),
           "'%s' takes %s and misses its deadline of %s. It is delivered as usual, since %s has no "
           "do[miss] %s.",
           m_chars(handler->title), timespan_text(delay), timespan_text(clause->deadline),
           m_chars(own->name), m_chars(model.events[event].name));
  return handler;
}

// The payload is nothing, the one argument, or a tuple of them all.
void m_tell(m_instance *receiver, int64_t event, m_value payload, int64_t delay, m_site at) {
  const m_handler *handler = model.events[event].recent_handler;
  if (UNLIKELY(clause && clause->has_deadline && delay > clause->deadline)) {
    handler = route_late(receiver, event, delay, at);
  } else if (!receiver || receiver->class_id != model.events[event].recent_class) {
    handler = route(receiver, event, at);
  }
  m_message *message = new_message(EXTERNAL, run.running, receiver, handler, payload);
  message->envelope = clause;
  clause = NULL;
  schedule(message, delay, at);
}

// The receiver's event of a name that the model computed, and with the signature of `pattern`.
int64_t m_event_named(const m_instance *receiver, const m_string *name, int64_t pattern,
                      m_site at) {
  const m_string *signature = model.events[pattern].signature;
  const m_class *own = receiver ? &model.classes[receiver->class_id] : NULL;
  for (int64_t next = 0; own && next < own->route_count; next++) {
    const m_event *event = &model.events[own->routes[next].event];
    if (same_text(event->name, name) && same_text(event->signature, signature))
      return own->routes[next].event;
  }
  fail_receiver(receiver, excerpt(name), signature, at);
}

static const m_handler *handler_at(const m_instance *self, int64_t index) {
  return &model.classes[self->class_id].handlers[index];
}

// Queues a conditional handler, unless a scan has done so.
void m_raise(m_instance *self, int64_t index) {
  const m_handler *handler = handler_at(self, index);
  m_ticket *ticket = ticket_of(self, handler);
  if (ticket->raised) return;
  ticket->raised = true;
  schedule(new_message(CONDITIONAL, self->actor, self, handler, (m_value){0}), 0, M_NOWHERE);
}

void m_queue_period(m_instance *self, int64_t index, int64_t period, m_site at) {
  schedule(new_message(PERIODIC, self->actor, self, handler_at(self, index), (m_value){0}), period,
           at);
}

// False if the handler that runs has been cancelled in this reaction.
bool m_series_goes_on(void) { return run.series != NULL; }

void m_cancel(m_instance *self, int64_t index) {
  // Cancelled messages that the last sweep could not reach.
  static int64_t unswept;
  const m_handler *handler = handler_at(self, index);
  m_actor *actor = self->actor;
  if (run.series == handler && run.running == actor) run.series = NULL;
  if (!actor->tickets || !handler->cancellable || actor->tickets[index].waiting == 0) return;
  m_ticket *ticket = &actor->tickets[index];
  pool.cancelled += ticket->waiting;
  *ticket = (m_ticket){.epoch = ticket->epoch + 1};
  if (actor->tie) dissolve_tie(actor);
  if (2 * (pool.cancelled - unswept) > pool.used + CANCELLED_SLACK) {
    drop_cancelled();
    unswept = pool.cancelled;
  }
}

void m_cancel_all(m_instance *self) {
  for (int64_t index = 0; index < model.classes[self->class_id].handler_count; index++)
    m_cancel(self, index);
}

m_instance *m_sender(void) {
  if (!run.message) return NULL;
  const m_envelope *envelope = run.message->envelope;
  if (envelope && envelope->has_sender) return envelope->sender;
  m_actor *origin = run.message->origin;
  return origin->number > 0 ? (m_instance *)(origin + 1) : NULL;
}

m_value m_message_key(int64_t key, m_value otherwise) {
  const m_envelope *envelope = run.message ? run.message->envelope : NULL;
  for (int64_t at = 0; envelope && at < envelope->count; at++) {
    if (envelope->extras[at].key == key) return shared(model.keys[key], envelope->extras[at].value);
  }
  return otherwise;
}

int64_t m_clock(void) { return run.time; }

const m_string *m_running_name(void) { return run.running->name; }

void m_terminate(void) { run.terminated = true; }
