// The clock: which message comes next.

static bool is_in_round;

// A round counts only once it has a reaction: all its messages may have been cancelled.
static inline m_message *open_message(m_message *message) {
  if (!is_in_round) {
    is_in_round = true;
    run.step++;
    run.rounds++;
  }
  if (message->epoch != 0) {
    m_ticket *ticket = ticket_of(message->receiver, message->handler);
    ticket->waiting--;
    if (message->urgency == CONDITIONAL) ticket->raised = false;
  }
  return message;
}

// Moves the clock to what is due next, and sets the list to that. False if the run is over.
static inline bool take_later(m_message **list) {
  bool has_stimulus = feed.has_more && feed.time <= job.until;
  *list = take_due(has_stimulus ? feed.time : job.until);
  if (!*list && !has_stimulus) return false;
  int64_t time = *list ? (*list)->due : feed.time;
  if (!*list) *list = take_stimuli();
  else if (has_stimulus && feed.time == time && !feed.waits) last_of(*list)->next = take_stimuli();
  if (!*list) return true;
  if (time != run.time) run.step = -1;
  run.time = time;
  run.rounds = 0;
  return true;
}

// NULL if the run is over. The caller releases the message.
static inline m_message *next_message(void) {
  for (;;) {
    if (batch.count > 0) {
      m_message *message = take_from_batch();
      if (message) return open_message(message);
      is_in_round = false;
      start_next_round();
      continue;
    }
    is_in_round = false;
    m_message *list;
    if (timeline.soon) list = take_soon();
    else if (!take_later(&list)) return NULL;
    if (!list) continue;
    if (!list->next && !is_cancelled(list)) return open_message(list);
    load_batch(list);
  }
}
