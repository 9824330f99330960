import { toAsciiIdentifier } from '@mhub/core';
import type { Spelling } from '@mhub/core/program';

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t
  char16_t char32_t class co_await co_return co_yield compl concept const const_cast consteval
  constexpr constinit continue decltype default delete do double dynamic_cast else enum explicit
  export extern false float for friend goto if inline int long mutable namespace new noexcept not
  not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires return
  short signed sizeof static static_assert static_cast struct switch template this thread_local throw
  true try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor
  xor_eq`;

/** The model's header brings in few of these, but the code that includes it may have them all. */
const MACROS = `NULL EOF BUFSIZ DOMAIN INFINITY NAN NDEBUG OVERFLOW UNDERFLOW WEOF alloca assert errno
  i386 linux offsetof setjmp stderr stdin stdout unix va_arg va_copy va_end va_start
  EACCES EAGAIN EBADF EBUSY EDOM EEXIST EFAULT EINTR EINVAL EIO ENOENT ENOMEM ENOSPC EPERM EPIPE
  ERANGE ETIME SIGABRT SIGALRM SIGHUP SIGINT SIGKILL SIGSTOP SIGTERM`;
const MACRO_FAMILIES =
  /^(U?INT(\d+|MAX|PTR|_FAST\d+|_LEAST\d+)?|U?L?LONG|U?SHRT|[SU]?CHAR|PTRDIFF|SIG_ATOMIC|S?SIZE|WCHAR|WINT|RAND|FLT|L?DBL|FILENAME|FOPEN|NAME|PATH|TMP)_(MAX|MIN|WIDTH|C|BIT|EPSILON)$|^(M|LC|SEEK|EXIT|FP)_[A-Z\d_]*[A-Z\d]$/;

/** Those that generated code declares, or inherits from the runtime. */
const OWN = `Actor Hooks Object UserHooks actorName arguments className counted description
  dropReferences events handlerIndex hooks identity keys lifetime m model react self shared std
  tables tracedVariable variableIndex`;

const WORDS = new Set([KEYWORDS, MACROS, OWN].flatMap((words) => words.split(/\s+/)));
const reserved = { has: (word: string): boolean => WORDS.has(word) || MACRO_FAMILIES.test(word) };

export const spelling: Spelling = {
  spell(name) {
    const ascii = toAsciiIdentifier(name);
    // Compilers keep such names, and anything could be a macro of theirs. A number could extend a family.
    const identifier = /^_[A-Z_]/.test(ascii) ? `x${ascii}` : ascii;
    return MACRO_FAMILIES.test(identifier) ? `x${identifier}` : identifier;
  },
  reserved,
  reservedMembers: reserved,
  membersHideGlobals: true,
  recordFactoriesAreGlobal: false,
};
