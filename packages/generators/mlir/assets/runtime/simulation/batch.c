// The messages with the smallest due tag, dealt out in rounds of one for each receiver.

static struct {
  m_actor **receivers; // in the order of their numbers
  int64_t count, capacity;
  int64_t turn, kept; // whose turn it is, and how many of those before have messages left
  bool is_sorted;
} batch;

static void enter_inbox(m_message *message) {
  m_actor *receiver = message->receiver->actor;
  if (!receiver->inbox) {
    receiver->inbox = receiver->inbox_end = message;
    RESERVE(batch.receivers, batch.count, batch.capacity);
    if (batch.count > 0 && batch.receivers[batch.count - 1]->number > receiver->number)
      batch.is_sorted = false;
    batch.receivers[batch.count++] = receiver;
  } else if (message->urgency == INITIALIZE) {
    message->next = receiver->inbox;
    receiver->inbox = message;
  } else {
    receiver->inbox_end->next = message;
    receiver->inbox_end = message;
  }
}

// Moves the messages up to an urgency into inboxes, and gives the list of the others.
static m_message *deliver(m_message *list, m_urgency urgency) {
  m_message *others = NULL, **end = &others;
  while (list) {
    m_message *message = list;
    list = message->next;
    message->next = NULL;
    if (message->urgency <= urgency) {
      enter_inbox(message);
    } else {
      *end = message;
      end = &message->next;
    }
  }
  return others;
}

static int compare_numbers(const void *a, const void *b) {
  int64_t first = (*(m_actor *const *)a)->number, second = (*(m_actor *const *)b)->number;
  return (first > second) - (first < second);
}

// Starts the first round with a list in the order of sending.
static void load_batch(m_message *list) {
  batch.is_sorted = true;
  for (m_urgency urgency = EXTERNAL; list; urgency++) list = deliver(list, urgency);
  if (!batch.is_sorted)
    qsort(batch.receivers, (size_t)batch.count, sizeof(m_actor *), compare_numbers);
}

static m_message *pick(m_actor *receiver) {
  if (receiver->tie) return take_from_tie(receiver);
  m_message *message = receiver->inbox = skip_cancelled(receiver->inbox);
  if (!message) return NULL;
  m_message *following = message->next;
  if (following && following->urgency == EXTERNAL && message->urgency == EXTERNAL &&
      ties_matter(receiver)) {
    form_tie(receiver);
    return take_from_tie(receiver);
  }
  receiver->inbox = following;
  return message;
}

// The round's next message, or NULL.
static m_message *take_from_batch(void) {
  while (batch.turn < batch.count) {
    m_actor *receiver = batch.receivers[batch.turn++];
    m_message *message = pick(receiver);
    if (receiver->inbox || receiver->tie) batch.receivers[batch.kept++] = receiver;
    if (message) return message;
  }
  return NULL;
}

static void start_next_round(void) {
  batch.count = batch.kept;
  batch.turn = batch.kept = 0;
}
