import { toAsciiIdentifier } from '@mhub/core';
import type { Spelling } from '@mhub/core/program';

const KEYWORDS = `abstract any arguments as asserts async await bigint boolean break case catch class
  const continue debugger declare default delete do else enum eval export extends false finally for
  function global if implements import in infer instanceof interface is keyof let module namespace never
  new null number object package private protected public readonly require return satisfies static
  string super switch symbol this throw true try typeof undefined unique unknown using var void while
  with yield`;

/** Those that generated code declares or uses. A module that exports `then` is taken for a promise. */
const OWN = `Array BigInt Hooks Infinity Math NaN Number Object Partial Promise Record __esModule __proto__
  actorName events exports hooks m model origins self then types`;

/** What every object has, what the runtime's base classes add, and modifiers that confuse parsers. */
const MEMBERS = `__defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ __proto__ abstract
  accessor async constructor declare hasOwnProperty identity isPrototypeOf override private
  propertyIsEnumerable protected prototype public readonly static toLocaleString toString valueOf`;

const setOf = (...lists: string[]): Set<string> =>
  new Set(lists.flatMap((words) => words.split(/\s+/)));

/** Letters and marks of the scripts that every version of the compiler knows. */
const WELL_KNOWN = /^(?=\p{ID_Start}|_)[\p{ID_Continue}]+$/u;
const RARE =
  /[^\0-\u052f\u05d0-\u06ff\u0904-\u097f\u1e00-\u1fff\u3041-\u30ff\u4e00-\u9fa5\uac00-\ud7a3]/;

export const spelling: Spelling = {
  spell: (name) => (WELL_KNOWN.test(name) && !RARE.test(name) ? name : toAsciiIdentifier(name)),
  reserved: setOf(KEYWORDS, OWN),
  reservedMembers: setOf(MEMBERS),
  membersHideGlobals: false,
  recordFactoriesAreGlobal: true,
};
