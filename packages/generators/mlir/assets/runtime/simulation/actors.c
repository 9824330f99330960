// Making actors and objects, and finding actors by name.

static const m_type word_type = {.kind = M_INTEGER}, object_type = {.kind = M_OBJECT};
static const m_type *directory_parts[] = {&string_type, &word_type};
static const m_type directory_type = {.kind = M_MAP, .count = 2, .parts = directory_parts};

// From names to actors, and to the first scripted choice of each receiver.
static m_table *actors_by_name, *choices_by_receiver;

static size_t instance_size(int64_t class_id) {
  return sizeof(m_instance) + (size_t)model.classes[class_id].field_count * sizeof(m_value);
}

static m_instance *with_blank_fields(m_instance *instance, int64_t class_id) {
  const m_class *own = &model.classes[class_id];
  instance->class_id = class_id;
  for (int64_t at = 0; at < own->field_count; at++) instance->fields[at] = blank(own->fields[at]);
  return instance;
}

m_instance *m_new_object(int64_t class_id) {
  return with_blank_fields(allocate(&object_type, instance_size(class_id), 0), class_id);
}

static const m_string *name_for(const m_class *own, m_string *given) {
  if (given && !m_has(actors_by_name, (m_value){.string = given})) return given;
  m_buffer *out = scratch();
  put_string(out, own->name);
  put(out, "#");
  put_integer(out, own->instance_count + 1);
  return lasting_string(out->bytes, out->size);
}

// `name` is a literal, or NULL. Actors last for the whole run.
m_instance *m_new_actor(int64_t class_id, m_string *name, m_site at) {
  if (run.actor_count >= job.limits.actors)
    fail_limit("actors", job.limits.actors, "The number of actors", at);
  m_class *own = &model.classes[class_id];
  m_actor *actor = in_cache_lines(sizeof(m_actor) + instance_size(class_id));
  m_instance *instance = with_blank_fields((m_instance *)(actor + 1), class_id);
  instance->actor = actor;
  actor->number = run.actor_count + 1;
  actor->name = name_for(own, name);
  start_stream(actor);

  m_value key = {.string = (m_string *)actor->name};
  if (actor->name == name) store(actors_by_name, key, (m_value){.instance = instance});
  const m_value *first_choice = value_under(choices_by_receiver, key);
  if (first_choice) actor->choices = &job.choices[first_choice->integer];

  RESERVE(run.actors, run.actor_count, run.actor_capacity);
  RESERVE(own->instances, own->instance_count, own->instance_capacity);
  run.actors[run.actor_count++] = own->instances[own->instance_count++] = instance;
  schedule(new_message(INITIALIZE, actor, instance, own->initialize, (m_value){0}), 0, at);
  return instance;
}

static m_instance *actor_named(m_string *name) {
  const m_value *named = value_under(actors_by_name, (m_value){.string = name});
  if (named) return named->instance;
  const char *sign = strrchr(m_chars(name), '#');
  int64_t number = sign ? strtoll(sign + 1, NULL, 10) : 0;
  for (int64_t at = 0; number > 0 && at < model.class_count; at++) {
    const m_class *own = &model.classes[at];
    if (number > own->instance_count) continue;
    if (same_text(own->instances[number - 1]->actor->name, name)) return own->instances[number - 1];
  }
  return NULL;
}

static void open_directories(void) {
  actors_by_name = new_table(&directory_type);
  choices_by_receiver = new_table(&directory_type);
  for (int64_t at = job.choice_count; at-- > 0;) {
    m_value receiver = {.string = (m_string *)job.choices[at].receiver};
    const m_value *later = value_under(choices_by_receiver, receiver);
    if (later) job.choices[at].next = &job.choices[later->integer];
    store(choices_by_receiver, receiver, (m_value){.integer = at});
  }
  from_main.name = lasting_string("main", 4);
  from_user.name = lasting_string("user", 4);
  start_stream(&from_main);
}

static void mark_actors(void) {
  mark_object(&actors_by_name->header);
  mark_object(&choices_by_receiver->header);
  for (int64_t at = 0; at < run.actor_count; at++) mark_fields(run.actors[at]);
}
