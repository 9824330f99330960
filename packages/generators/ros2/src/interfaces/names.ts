// The rules of ROS 2 for the names of packages, topics, messages and their fields.
import { toAsciiIdentifier } from '@mhub/core';

const LONGEST_NAME = 48;

/** rosidl accepts these as fields, and then writes C, C++ or Python that does not compile. */
const UNFIT_FIELDS = `alignas alignof and and_eq as asm assert async auto await bitand bitor bool break builtins
  case catch char char8_t char16_t char32_t check_fields class classmethod co_await co_return co_yield compl complex
  concept const const_cast consteval constexpr constinit continue decltype def default del delete do double
  dynamic_cast elif else enum errno except explicit export extern false finally float for friend from
  get_fields_and_field_types global goto i386 if import in inline int int8_t int16_t int32_t int64_t is kwargs lambda
  linux long mutable namespace new noexcept nonlocal not not_eq nullptr operator or or_eq pass private protected public
  raise register reinterpret_cast requires restrict return rosidl_parser self short signed size_t sizeof static
  static_assert static_cast stderr stdin stdout struct switch template this thread_local throw true try typedef typeid
  typename typeof uint8_t uint16_t uint32_t uint64_t union unix unsigned using virtual void volatile wchar_t while with
  xor xor_eq yield`;
const UNFIT_MESSAGES = 'Any ClassVar ContainerAllocator False None True Type TypedDict';

/** Lower case, with a letter first and single underscores between words. */
export function snakeCase(text: string, fallback: string): string {
  const spaced = toAsciiIdentifier(text, fallback).replace(/([a-z\d])([A-Z])/g, '$1_$2');
  const words = spaced.slice(0, LONGEST_NAME).toLowerCase().split('_').filter(Boolean);
  return (/^[a-z]/.test(words[0] ?? '') ? words : [fallback, ...words]).join('_');
}

function camelCase(text: string): string {
  return snakeCase(text, 'data').replace(/(?:^|_)(.)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );
}

/** Hands out names that differ in more than case, since rosidl makes file names of them. */
export class RosNames {
  private readonly taken = new Set<string>();
  private readonly numbers = new Map<string, number>();

  private constructor(
    private readonly spell: (text: string) => string,
    reserved: string,
  ) {
    for (const word of reserved.split(/\s+/)) this.taken.add(word.toLowerCase());
  }

  static ofMessages(): RosNames {
    return new RosNames(camelCase, `Envelope ${UNFIT_MESSAGES}`);
  }

  static ofFields(): RosNames {
    return new RosNames((text) => snakeCase(text, 'field'), `envelope ${UNFIT_FIELDS}`);
  }

  static ofTopics(): RosNames {
    return new RosNames((text) => snakeCase(text, 'event'), 'in');
  }

  fresh(text: string): string {
    const base = this.spell(text);
    let [name, number] = [base, this.numbers.get(base) ?? 2];
    while (this.taken.has(name.toLowerCase())) name = `${base}${number++}`;
    this.numbers.set(base, number);
    this.taken.add(name.toLowerCase());
    return name;
  }
}
