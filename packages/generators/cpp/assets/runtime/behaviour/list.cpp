#include "list.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

#include "table.hpp"

namespace m {
namespace {

std::size_t bytesFor(Int count, const Type& type) { return static_cast<std::size_t>(count) * type.size; }

/// How many elements a value counts as, so that nested arrays cannot pass the limit unseen.
Int weightOf(View value) {
  Int weight = 0;
  if (value.type->kind == Kind::List) {
    const ListBase& list = value.as<ListBase>();
    for (Int index = 0; index < list.size(); index++) weight += weightOf(list.viewAt(index));
  } else if (value.type->kind == Kind::Set || value.type->kind == Kind::Map) {
    weight = value.as<TableBase>().size();
  } else if (value.type->kind == Kind::Tuple || value.type->kind == Kind::Record) {
    for (std::size_t index = 0; index < value.type->count; index++) weight += weightOf(value.part(index));
  }
  return std::max<Int>(weight, 1);
}

}  // namespace

ListBase& ListBase::operator=(const ListBase& other) {
  ListBase copy(other);
  std::swap(block_, copy.block_);
  return *this;
}

void ListBase::release(Block* block) {
  const Type& type = *block->type;
  for (Int index = 0; type.kind >= Kind::String && index < block->size; index++) {
    destroyValue(type, block->elements + bytesFor(index, type));
  }
  ::operator delete(block);
}

View ListBase::viewAt(Int position) const {
  return {block_->type, block_->elements + bytesFor(position, *block_->type)};
}

void ListBase::reallocate(const Type& type, Int capacity) {
  char* memory = static_cast<char*>(::operator new(sizeof(Block) + bytesFor(capacity, type)));
  ListBase moved;
  moved.block_ = new (memory) Block{1, size(), capacity, &type, memory + sizeof(Block)};
  if (block_ && (block_->owners == 1 || type.kind < Kind::String)) {
    std::memcpy(moved.block_->elements, block_->elements, bytesFor(size(), type));
    if (block_->owners == 1) block_->size = 0;
  } else {
    for (Int index = 0; index < size(); index++) {
      copyValue(viewAt(index), moved.block_->elements + bytesFor(index, type));
    }
  }
  std::swap(block_, moved.block_);
}

void ListBase::insertView(Int position, View element, Line line) {
  const Type& type = *element.type;
  const Int before = size();
  if (position < 0 || position > before) failPosition(position, before, line);
  checkLength(before + 1, line);
  if (!block_ || block_->owners > 1 || before == block_->capacity) reallocate(type, 2 * before + 2);
  char* place = block_->elements + bytesFor(position, type);
  if (position < before) std::memmove(place + type.size, place, bytesFor(before - position, type));
  copyValue(element, place);
  block_->size++;
}

void ListBase::appendAll(const Type& type, const void* elements, std::size_t count) {
  reallocate(type, size() + static_cast<Int>(count));
  for (std::size_t index = 0; index < count; index++) {
    insertView(size(), {&type, static_cast<const char*>(elements) + index * type.size}, 0);
  }
}

void ListBase::fill(View element, Int count, Line line) {
  if (count < 0) fail("run-bad-value", {"The count ", text(count), " is negative."}, line);
  Int weight;
  checkLength(__builtin_mul_overflow(count, weightOf(element), &weight) ? INT64_MAX : weight, line);
  reallocate(*element.type, count);
  while (size() < count) insertView(size(), element, line);
}

Int ListBase::find(View element) const {
  for (Int index = 0; index < size(); index++) {
    if (equalValues(viewAt(index), element)) return index;
  }
  return -1;
}

void ListBase::erase(Int position) {
  own();
  const Type& type = *block_->type;
  char* place = block_->elements + bytesFor(position, type);
  destroyValue(type, place);
  block_->size--;
  if (position > 0) {
    std::memmove(place, place + type.size, bytesFor(block_->size - position, type));
  } else {
    block_->elements += type.size;
    block_->capacity--;
  }
}

bool ListBase::eraseEqual(View element) {
  const Int position = find(element);
  if (position >= 0) erase(position);
  return position >= 0;
}

void ListBase::reverseInPlace() {
  ListBase reversed;
  for (Int index = size() - 1; index >= 0; index--) reversed.insertView(reversed.size(), viewAt(index), 0);
  *this = reversed;
}

void ListBase::sortInPlace() {
  std::vector<View> elements;
  for (Int index = 0; index < size(); index++) elements.push_back(viewAt(index));
  std::stable_sort(elements.begin(), elements.end(), [](View a, View b) { return compareValues(a, b) < 0; });
  ListBase sorted;
  for (View element : elements) sorted.insertView(sorted.size(), element, 0);
  *this = sorted;
}

String ListBase::join(const String& separator) const {
  String whole;
  for (Int index = 0; index < size(); index++) {
    if (index > 0) whole += separator;
    whole += textOf(viewAt(index));
  }
  return whole;
}

List<Int> positions(Int size) {
  List<Int> all;
  while (all.size() < size) all.add(all.size(), 0);
  return all;
}

}  // namespace m
