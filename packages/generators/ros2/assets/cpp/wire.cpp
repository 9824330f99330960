#include "wire.hpp"

namespace m::ros {
namespace {

const std::string escape = "\xef\xbf\xbf";

bool isText(const Type& type) { return type.kind == Kind::String || type.kind == Kind::Char; }

}  // namespace

std::string escaped(const std::string& text) {
  std::string result;
  for (std::size_t index = 0; index < text.size(); index++) {
    if (text[index] == '\0' || text.compare(index, escape.size(), escape) == 0) result += escape;
    result += text[index] == '\0' ? '0' : text[index];
  }
  return result;
}

std::string unescaped(const std::string& text) {
  std::string result;
  for (std::size_t index = 0; index < text.size(); index++) {
    const bool isZero = text.compare(index, escape.size() + 1, escape + "0") == 0;
    if (isZero || text.compare(index, 2 * escape.size(), escape + escape) == 0) index += escape.size();
    result += isZero ? '\0' : text[index];
  }
  return result;
}

void writeField(std::string& field, View value) {
  const bool isActor = value.type->kind == Kind::Actor;
  if (isActor && !value.as<Actor*>()) return;
  field = escaped(isActor || isText(*value.type) ? textOf(value).to<std::string>() : jsonOf(value));
}

Value readField(const std::string& field, const Type& type, const Surroundings& around) {
  const std::string text = unescaped(field);
  if (type.kind == Kind::Actor) return text.empty() ? Value::blank(type) : Value::of(around.actor(text));
  return admit(isText(type) ? Literal{Literal::Form::Quoted, text, {}} : parseJson(text), type, around);
}

Value memberWithCode(Int code, const Type& type) {
  for (int position = 0; position < static_cast<int>(type.count); position++) {
    if (type.members[position].code == code) return Value(View{&type, &position});
  }
  throw BadInput{"No member of " + nameOf(type.name) + " has the code " + std::to_string(code) + "."};
}

Int sizeOf(View collection) {
  return collection.type->kind == Kind::List ? collection.as<ListBase>().size() : collection.as<TableBase>().size();
}

View elementOf(View collection, Int position) {
  if (collection.type->kind == Kind::List) return collection.as<ListBase>().viewAt(position);
  return collection.as<TableBase>().keyAt(position);
}

void addTo(Value& collection, View element, View mapped) {
  if (collection.view().type->kind == Kind::List) {
    static_cast<ListBase*>(collection.address())->insertView(sizeOf(collection.view()), element, 0);
  } else {
    static_cast<TableBase*>(collection.address())->store(element, mapped, 0);
  }
}

}  // namespace m::ros
