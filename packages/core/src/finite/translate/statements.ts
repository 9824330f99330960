// Statements, with every jump turned into tests of one variable.
import type * as M from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { all, not, op, term } from '../form/build.js';
import type { Constant, Switch } from '../form/nodes.js';
import { pairAt } from './collections.js';
import { matches, translate, translateScalar } from './expressions.js';
import type { Value } from './layout.js';
import { COMPUTED_TEXT } from './operators.js';
import type { Routine } from './routine.js';
import { translateCancel, translateTell } from './tells.js';

const JUMPS = { none: 0, continue: 1, break: 2, return: 3 };
/** Passes through `while` loops in one reaction. A checker must not hang in a step. */
const MOST_PASSES = 1_000_000;
/** How many early exits in a row become `else` branches, which read better but nest. */
const MOST_ELSES = 6;

function blocksOf(node: M.Statement): M.Statement[][] {
  if (node.kind === 'if') return [node.then, node.else ?? []];
  if (node.kind === 'cases') return [...node.cases.map(({ body }) => body), node.otherwise ?? []];
  return 'body' in node ? [node.body] : [];
}

const isLoop = ({ kind }: M.Statement): boolean =>
  kind === 'while' || kind === 'doWhile' || kind === 'foreach';

/** Whether a jump can skip what follows the statement. */
function canJump(node: M.Statement, inLoop = false): boolean {
  if (node.kind === 'return') return true;
  if (node.kind === 'break' || node.kind === 'continue') return !inLoop;
  return blocksOf(node).some((block) =>
    block.some((each) => canJump(each, inLoop || isLoop(node))),
  );
}

const endsInJump = (block: M.Statement[]): boolean =>
  block.length > 0 && block.at(-1)!.kind in JUMPS;

export function translateBody(code: Routine, statements: readonly M.Statement[]): void {
  code.set(code.jump, JUMPS.none);
  translateBlock(code, statements);
}

function translateBlock(code: Routine, statements: readonly M.Statement[], elses = 0): void {
  code.scopes.push(new Map());
  for (let next = 0; next < statements.length;) {
    const run = (): void => {
      for (let mayHaveJumped = false; next < statements.length && !mayHaveJumped;) {
        const node = statements[next++];
        code.at = node.at ?? code.at;
        if (
          node.kind === 'if' &&
          !node.else?.length &&
          endsInJump(node.then) &&
          elses < MOST_ELSES
        ) {
          const rest = statements.slice(next);
          next = statements.length;
          code.when(
            translateScalar(code, node.condition),
            () => translateBlock(code, node.then),
            () => translateBlock(code, rest, elses + 1),
          );
        } else {
          translateStatement(code, node);
          mayHaveJumped = canJump(node);
        }
      }
    };
    code.when(next === 0 || op(code.jump, '==', JUMPS.none), run);
  }
  code.scopes.pop();
}

function translateStatement(code: Routine, node: M.Statement): void {
  switch (node.kind) {
    case 'variable': {
      const { name, type, value } = node;
      return declare(
        code,
        name,
        value
          ? translate(code, value)
          : code.encoding.value(code.translation.zeroOf(type), type, code.owner, code.at),
      );
    }
    case 'expression':
      return void translate(code, node.expression);
    case 'block':
      return translateBlock(code, node.body);
    case 'if':
      return code.when(
        translateScalar(code, node.condition),
        () => translateBlock(code, node.then),
        () => translateBlock(code, node.else ?? []),
      );
    case 'cases':
      return cases(code, node);
    case 'while':
    case 'doWhile':
      return whileLoop(code, node);
    case 'foreach':
      return foreachLoop(code, node);
    case 'return':
      if (node.value) code.copy(code.result!, translate(code, node.value));
      return code.set(code.jump, JUMPS.return);
    case 'break':
    case 'continue':
      return code.set(code.jump, JUMPS[node.kind]);
    case 'tell':
      return translateTell(code, node);
    case 'cancel':
      return translateCancel(code, node);
    default:
      return undefined;
  }
}

function declare(code: Routine, name: string, value: Value): void {
  const local = code.allocate(name, value.type);
  code.copy(local, value);
  code.scopes.at(-1)!.set(name, local);
}

function cases(code: Routine, node: M.CasesStatement): void {
  const subject = translate(code, node.subject);
  const otherwise = (): void => translateBlock(code, node.otherwise ?? []);
  const isScalar =
    subject.leaves.length === 1 &&
    !code.layout.directory.elementOf(subject.type) &&
    code.layout.leavesOf(subject.type)[0].size === undefined;
  const isFixed = (match: M.Expression): boolean =>
    code.fixed(match) !== undefined && translateScalar(code, match).kind === 'constant';
  if (isScalar && node.cases.every((each) => each.matches.every(isFixed))) {
    const taken = new Set<number>();
    const isNew = ({ value }: Constant): boolean => !taken.has(value) && Boolean(taken.add(value));
    const alternatives: Switch['cases'] = node.cases.map((each) => ({
      values: each.matches.map((match) => translateScalar(code, match) as Constant).filter(isNew),
      body: code.block(() => translateBlock(code, each.body)),
    }));
    return code.emit({
      kind: 'switch',
      subject: subject.leaves[0],
      cases: alternatives,
      otherwise: code.block(otherwise),
    });
  }
  const kept = code.snapshot(subject, 'subject');
  const found = code.scratch('found', { isBool: true });
  code.set(found, false);
  for (const each of node.cases) {
    code.when(not(found), () => {
      code.set(found, matches(code, kept, each.matches));
      code.when(found, () => translateBlock(code, each.body));
    });
  }
  code.when(not(found), otherwise);
}

function pass(code: Routine, body: M.Statement[]): void {
  translateBlock(code, body);
  if (body.some((each) => canJump(each))) endJump(code, JUMPS.continue);
}

function endJump(code: Routine, jump: number): void {
  code.when(op(code.jump, '==', jump), () => code.set(code.jump, JUMPS.none));
}

function whileLoop(code: Routine, node: M.WhileStatement): void {
  const { at } = code;
  const passes = (code.self ?? code.translation).passes;
  const goesOn = code.scratch('again', { isBool: true });
  const jumps = node.body.some((each) => canJump(each));
  const test = (): void => code.set(goesOn, translateScalar(code, node.condition));
  if (node.kind === 'doWhile') code.set(goesOn, true);
  else test();
  const giveUp = (): void => {
    code.fail('loop', `a reaction takes more than ${MOST_PASSES} passes through loops`);
    code.set(goesOn, false);
  };
  const body = code.block(() =>
    code.when(op(passes, '>=', MOST_PASSES), giveUp, () => {
      code.set(passes, op(passes, '+', 1));
      pass(code, node.body);
      code.when(!jumps || op(code.jump, '==', JUMPS.none), test, () => code.set(goesOn, false));
    }),
  );
  passes.range = { min: 0, max: MOST_PASSES };
  code.emit({ kind: 'while', condition: term(goesOn), body, at });
  if (jumps) endJump(code, JUMPS.break);
}

function foreachLoop(code: Routine, node: M.ForeachStatement): void {
  const collection = code.snapshot(translate(code, node.collection), 'elements');
  if (typeOf(node.collection).kind === 'string') return code.refuse(COMPUTED_TEXT);
  const jumps = node.body.some((each) => canJump(each));
  code.repeat(code.layout.lengthOf(collection), (i) =>
    code.when(all(!jumps || op(code.jump, '==', JUMPS.none)), () => {
      const pair = pairAt(code, collection, i);
      code.scopes.push(new Map());
      node.variables.forEach(({ name }, at) =>
        declare(code, name, pair[node.over === 'values' ? 1 : at]),
      );
      pass(code, node.body);
      code.scopes.pop();
    }),
  );
  if (jumps) endJump(code, JUMPS.break);
}
