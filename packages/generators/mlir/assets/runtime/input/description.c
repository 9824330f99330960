// The model's names, types, classes and source positions, which its module holds as JSON.

static const m_type *type_of(const m_json *id) { return &model.types[integer_of(id)]; }

static const m_type **types_of(const m_json *ids) {
  const m_type **types = zeroed(ids->count, sizeof *types);
  for (int64_t at = 0; at < ids->count; at++) types[at] = type_of(item(ids, at));
  return types;
}

static int64_t *integers_of(const m_json *list) {
  int64_t *integers = zeroed(list->count, sizeof *integers);
  for (int64_t at = 0; at < list->count; at++) integers[at] = integer_of(item(list, at));
  return integers;
}

static m_type describe_type(const m_json *json) {
  static const char *const kinds[] = {
      "bool",   "integer", "natural", "real", "char", "timespan", "enum",   "actor",
      "object", "string",  "array",   "set",  "map",  "tuple",    "record",
  };
  const m_json *parts = member(json, "parts"), *names = member(json, "names");
  const m_json *hidden = member(json, "hidden");
  m_type type = {
      .name = text_of(member(json, "name")),
      .count = is_there(names) ? names->count : parts->count,
      .parts = types_of(parts),
      .names = zeroed(names->count, sizeof(m_string *)),
      .hidden = zeroed(names->count, sizeof(bool)),
      .bits = integer_or(member(json, "bits"), 64),
      .size = integer_or(member(json, "size"), -1),
      .class_id = integer_or(member(json, "class"), -1),
  };
  while (!is_text(text_of(member(json, "kind")), kinds[type.kind])) type.kind++;
  for (int64_t at = 0; at < names->count; at++) type.names[at] = text_of(item(names, at));
  for (int64_t at = 0; at < hidden->count; at++) type.hidden[integer_of(item(hidden, at))] = true;
  return type;
}

static m_handler describe_handler(const m_json *json, int64_t index) {
  const m_json *payload = member(json, "payload");
  return (m_handler){
      .index = index,
      .title = text_of(member(json, "title")),
      .input = optional_text(member(json, "input")),
      .at = integer_or(member(json, "at"), M_NOWHERE),
      .count = integer_of(member(json, "count")),
      .payload = is_there(payload) ? type_of(payload) : NULL,
      .bookkeeping = member(json, "bookkeeping")->kind == JSON_TRUE,
      .is_public = member(json, "public")->kind == JSON_TRUE,
      .cancellable = member(json, "cancellable")->kind == JSON_TRUE,
  };
}

static m_class describe_class(const m_json *json) {
  const m_json *fields = member(json, "fields"), *variables = member(json, "variables");
  const m_json *handlers = member(json, "handlers"), *routes = member(json, "routes");
  m_class result = {
      .identifier = text_of(member(json, "identifier")),
      .name = text_of(member(json, "name")),
      .field_count = fields->count,
      .fields = types_of(fields),
      .variable_count = variables->count,
      .variables = zeroed(variables->count, sizeof(m_variable)),
      .region_count = member(json, "regions")->count,
      .regions = integers_of(member(json, "regions")),
      .ancestor_count = member(json, "ancestors")->count,
      .ancestors = integers_of(member(json, "ancestors")),
      .handler_count = handlers->count,
      .handlers = zeroed(handlers->count, sizeof(m_handler)),
      .route_count = routes->count,
      .routes = zeroed(routes->count, sizeof(m_route)),
  };
  for (int64_t at = 0; at < variables->count; at++) {
    const m_json *pair = item(variables, at);
    result.variables[at] = (m_variable){text_of(item(pair, 0)), integer_of(item(pair, 1))};
  }
  for (int64_t at = 0; at < handlers->count; at++) {
    result.handlers[at] = describe_handler(item(handlers, at), at);
  }
  for (int64_t at = 0; at < routes->count; at++) {
    const m_json *route = item(routes, at);
    result.routes[at] = (m_route){
        .event = integer_of(item(route, 0)),
        .miss = item(route, 1)->kind == JSON_TRUE,
        .handler = &result.handlers[integer_of(item(route, 2))],
    };
  }
  int64_t initialize = integer_of(member(json, "initialize"));
  if (initialize >= 0) result.initialize = &result.handlers[initialize];
  return result;
}

static void describe_model(void) {
  static m_json json;
  json = parse_json(m_description(), "The model's description");
  const m_json *types = member(&json, "types"), *sites = member(&json, "sites");
  const m_json *events = member(&json, "events"), *classes = member(&json, "classes");

  model.types = zeroed(types->count, sizeof(m_type));
  for (int64_t at = 0; at < types->count; at++) model.types[at] = describe_type(item(types, at));
  model.constants = member(&json, "constants");
  model.keys = types_of(member(&json, "keys"));

  model.site_count = sites->count;
  model.sites = zeroed(sites->count, sizeof(m_position));
  for (int64_t at = 0; at < sites->count; at++) {
    const m_json *site = item(sites, at);
    model.sites[at] = (m_position){
        .file = text_of(item(member(&json, "files"), integer_of(item(site, 0)))),
        .line = integer_of(item(site, 1)),
        .column = integer_of(item(site, 2)),
        .element = optional_text(item(site, 3)),
    };
  }

  model.events = zeroed(events->count, sizeof(m_event));
  for (int64_t at = 0; at < events->count; at++) {
    const m_json *event = item(events, at);
    model.events[at] = (m_event){text_of(item(event, 0)), text_of(item(event, 1)), -1, NULL};
  }

  model.class_count = classes->count;
  model.classes = zeroed(classes->count, sizeof(m_class));
  for (int64_t at = 0; at < classes->count; at++)
    model.classes[at] = describe_class(item(classes, at));
}

static bool is_kind_of(const m_instance *instance, int64_t class_id) {
  const m_class *own = &model.classes[instance->class_id];
  for (int64_t at = 0; at < own->ancestor_count; at++) {
    if (own->ancestors[at] == class_id) return true;
  }
  return instance->class_id == class_id;
}
