// The tells that one receiver has at one tag. The first of each sender is a candidate, and the
// job's choices or chance pick among those.

typedef struct m_tie {
  struct m_rival {
    m_message *message; // NULL once it is taken
    int64_t successor;  // the position of the same sender's next, or 0
  } *rivals;
  int64_t *candidates; // positions, in order
  int64_t count, capacity, candidate_count, candidate_capacity;
} m_tie;

static bool ties_matter(const m_actor *receiver) { return job.has_seed || receiver->choices; }

// Takes the tells out of the inbox.
static void form_tie(m_actor *receiver) {
  m_tie *tie = receiver->tie = zeroed(1, sizeof *tie);
  m_message *message = receiver->inbox;
  for (; message && message->urgency == EXTERNAL; message = skip_cancelled(message->next)) {
    int64_t *latest = &message->origin->tie_position;
    RESERVE(tie->rivals, tie->count, tie->capacity);
    RESERVE(tie->candidates, tie->candidate_count, tie->candidate_capacity);
    if (*latest > 0) tie->rivals[*latest - 1].successor = tie->count;
    else tie->candidates[tie->candidate_count++] = tie->count;
    tie->rivals[tie->count++] = (struct m_rival){message, 0};
    *latest = tie->count;
  }
  for (int64_t at = 0; at < tie->count; at++) tie->rivals[at].message->origin->tie_position = 0;
  receiver->inbox = message;
}

// Puts what is left back into the inbox.
static void dissolve_tie(m_actor *receiver) {
  m_tie *tie = receiver->tie;
  for (int64_t at = tie->count; at-- > 0;) {
    m_message *message = tie->rivals[at].message;
    if (!message) continue;
    message->next = receiver->inbox;
    receiver->inbox = message;
  }
  free(tie->rivals);
  free(tie->candidates);
  free(tie);
  receiver->tie = NULL;
}

static int64_t choose(m_actor *receiver) {
  const m_tie *tie = receiver->tie;
  m_choice *choice = receiver->choices;
  if (!choice) {
    return job.has_seed ? (int64_t)up_to(from_main.stream, (uint64_t)tie->candidate_count - 1) : 0;
  }
  choice->used = true;
  receiver->choices = choice->next;
  m_buffer *senders = scratch();
  for (int64_t at = 0; at < tie->candidate_count; at++) {
    const m_string *sender = tie->rivals[tie->candidates[at]].message->origin->name;
    if (same_text(sender, choice->sender)) return at;
    put_comma(senders, at, AS_TEXT);
    put_string(senders, sender);
  }
  diagnose("error", "run-choice", choice->at,
           "The tie at '%s' is between %s, and '%s' has no part in it.", m_chars(receiver->name),
           m_chars(excerpt(string_of(senders))), m_chars(choice->sender));
  stop();
}

static m_message *take_from_tie(m_actor *receiver) {
  m_tie *tie = receiver->tie;
  int64_t *candidates = tie->candidates;
  int64_t place = tie->candidate_count > 1 ? choose(receiver) : 0;
  struct m_rival chosen = tie->rivals[candidates[place]];
  tie->rivals[candidates[place]].message = NULL;
  if (chosen.successor > 0) {
    for (; place + 1 < tie->candidate_count && candidates[place + 1] < chosen.successor; place++) {
      candidates[place] = candidates[place + 1];
    }
    candidates[place] = chosen.successor;
  } else {
    size_t following = (size_t)(--tie->candidate_count - place);
    memmove(candidates + place, candidates + place + 1, following * sizeof *candidates);
  }
  if (tie->candidate_count == 0) dissolve_tie(receiver);
  return chosen.message;
}
