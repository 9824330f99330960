#include "table.hpp"

#include <algorithm>
#include <vector>

#include "writing.hpp"

namespace m {

struct TableBase::Block {
  /// A removed one has no key, and stays until the entries are compacted.
  struct Entry {
    Value key;
    Value value;
    std::size_t hash;

    bool isRemoved() const { return key.view().type == nullptr; }
  };

  static constexpr std::size_t vacant = SIZE_MAX;

  std::size_t owners = 1;
  std::vector<Entry> entries;
  /// Indexes of entries, with open addressing. At least half are vacant.
  std::vector<std::size_t> slots = std::vector<std::size_t>(8, vacant);
  std::size_t removed = 0;
  /// How many of the removed ones are at the front, and at the back.
  std::size_t removedAtFront = 0;
  std::size_t removedAtBack = 0;

  /// The key's slot, or the vacant one where it would go.
  std::size_t& slotOf(View key, std::size_t hash) {
    for (std::size_t probe = hash;; probe++) {
      std::size_t& slot = slots[probe & (slots.size() - 1)];
      if (slot == vacant) return slot;
      const Entry& entry = entries[slot];
      if (entry.hash == hash && !entry.isRemoved() && equalValues(entry.key.view(), key, true)) return slot;
    }
  }

  Entry* find(View key) {
    const std::size_t slot = slotOf(key, hashValue(key));
    return slot == vacant ? nullptr : &entries[slot];
  }

  void compact() {
    const auto isRemoved = [](const Entry& entry) { return entry.isRemoved(); };
    entries.erase(std::remove_if(entries.begin(), entries.end(), isRemoved), entries.end());
    removed = removedAtFront = removedAtBack = 0;
    std::size_t count = 8;
    while (count < 4 * entries.size()) count *= 2;
    slots.assign(count, vacant);
    for (std::size_t index = 0; index < entries.size(); index++) {
      slotOf(entries[index].key.view(), entries[index].hash) = index;
    }
  }

  const Entry& at(Int position) {
    const bool isFirst = position == 0;
    if (!isFirst && removed > removedAtFront + removedAtBack) compact();
    return entries[removedAtFront + static_cast<std::size_t>(position)];
  }

  void remove(Entry& entry) {
    entry.key = entry.value = Value();
    if (2 * ++removed > entries.size()) return compact();
    while (entries[removedAtFront].isRemoved()) removedAtFront++;
    while (entries[entries.size() - 1 - removedAtBack].isRemoved()) removedAtBack++;
  }
};

TableBase::TableBase(const TableBase& other) : block_(other.block_) {
  if (block_) block_->owners++;
}

TableBase::~TableBase() {
  if (block_ && --block_->owners == 0) delete block_;
}

TableBase& TableBase::operator=(const TableBase& other) {
  TableBase copy(other);
  std::swap(block_, copy.block_);
  return *this;
}

TableBase::Block& TableBase::own() {
  if (block_ && block_->owners == 1) return *block_;
  TableBase copy;
  copy.block_ = block_ ? new Block(*block_) : new Block;
  copy.block_->owners = 1;
  std::swap(block_, copy.block_);
  return *block_;
}

Int TableBase::size() const { return block_ ? static_cast<Int>(block_->entries.size() - block_->removed) : 0; }
View TableBase::keyAt(Int position) const { return block_->at(position).key.view(); }
View TableBase::valueAt(Int position) const { return block_->at(position).value.view(); }

const Value* TableBase::find(View key) const {
  const Block::Entry* entry = block_ ? block_->find(key) : nullptr;
  return entry ? &entry->value : nullptr;
}

void TableBase::store(View key, View value, Line line) {
  Block& block = own();
  if (2 * block.entries.size() >= block.slots.size()) block.compact();
  const std::size_t hash = hashValue(key);
  std::size_t& slot = block.slotOf(key, hash);
  if (slot != Block::vacant) {
    block.entries[slot].value = Value(value);
    return;
  }
  slot = block.entries.size();
  block.entries.push_back({Value(key), Value(value), hash});
  block.removedAtBack = 0;
  checkLength(size(), line);
}

const Value& TableBase::lookUp(View key, Line line) const {
  if (const Value* value = find(key)) return *value;
  fail("run-missing-key", {"The map has no key ", excerpt(key), "."}, line);
}

Value& TableBase::lookUpToChange(View key, Line line) {
  own();
  return const_cast<Value&>(lookUp(key, line));
}

Int TableBase::positionOf(View key) const {
  for (Int position = 0; position < size(); position++) {
    if (equalValues(keyAt(position), key)) return position;
  }
  return -1;
}

bool TableBase::erase(View key) {
  if (!find(key)) return false;
  Block& block = own();
  block.remove(*block.find(key));
  return true;
}

}  // namespace m
