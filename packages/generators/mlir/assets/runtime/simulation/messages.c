// The pool of messages, and the tickets by which they are cancelled.

enum { MESSAGES_IN_BLOCK = 256 };

static struct {
  m_message **blocks, *free;
  int64_t block_count, block_capacity;
  int64_t used, cancelled;
} pool;

// The senders that are not actors. `main` has stream 0, from which ties are drawn too.
static m_actor from_main, from_user;

RARELY static void grow_pool(void) {
  RESERVE(pool.blocks, pool.block_count, pool.block_capacity);
  m_message *block = in_cache_lines(MESSAGES_IN_BLOCK * sizeof(m_message));
  pool.blocks[pool.block_count++] = pool.free = block;
  for (int at = 1; at < MESSAGES_IN_BLOCK; at++) block[at - 1].next = &block[at];
}

static m_ticket *ticket_of(const m_instance *receiver, const m_handler *handler) {
  m_actor *actor = receiver->actor;
  if (!actor->tickets) {
    actor->tickets = zeroed(model.classes[receiver->class_id].handler_count, sizeof(m_ticket));
  }
  return &actor->tickets[handler->index];
}

static void track(m_message *message) {
  m_ticket *ticket = ticket_of(message->receiver, message->handler);
  if (ticket->epoch == 0) ticket->epoch = 1;
  ticket->waiting++;
  message->epoch = ticket->epoch;
}

static inline m_message *new_message(m_urgency urgency, m_actor *origin, m_instance *receiver,
                                     const m_handler *handler, m_value payload) {
  if (UNLIKELY(!pool.free)) grow_pool();
  m_message *message = pool.free;
  pool.free = message->next;
  pool.used++;
  *message = (m_message){NULL, receiver, origin, handler, NULL, payload, 0, 0, urgency};
  if (handler->cancellable || urgency == CONDITIONAL) track(message);
  return message;
}

static inline void release(m_message *message) {
  if (UNLIKELY(message->envelope)) {
    free(message->envelope->extras);
    free(message->envelope);
    message->envelope = NULL;
  }
  message->handler = NULL;
  message->next = pool.free;
  pool.free = message;
  pool.used--;
}

static inline bool is_cancelled(const m_message *message) {
  if (message->epoch == 0) return false;
  return message->epoch != message->receiver->actor->tickets[message->handler->index].epoch;
}

// Releases the cancelled messages at the front of a list, and gives the rest.
static inline m_message *skip_cancelled(m_message *list) {
  while (list && is_cancelled(list)) {
    m_message *next = list->next;
    pool.cancelled--;
    release(list);
    list = next;
  }
  return list;
}

static m_message *last_of(m_message *list) {
  while (list->next) list = list->next;
  return list;
}

static void mark_messages(void) {
  for (int64_t at = 0; at < pool.block_count * MESSAGES_IN_BLOCK; at++) {
    const m_message *message = &pool.blocks[at / MESSAGES_IN_BLOCK][at % MESSAGES_IN_BLOCK];
    heap.live += (int64_t)sizeof *message;
    if (!message->handler) continue;
    if (message->handler->payload) mark(message->handler->payload, message->payload);
    for (int64_t next = 0; message->envelope && next < message->envelope->count; next++) {
      struct m_extra extra = message->envelope->extras[next];
      mark(model.keys[extra.key], extra.value);
    }
  }
}
