// Turns invariants and bounded responses among the `@property` attributes into requirements.
import { ir, type Binary, type Expression, type Reporter, type Requirement } from '@mhub/core';
import { codes } from '../codes.js';
import type { Lifted } from '../lift/lift.js';
import type { Reactor } from '../lift/reactor.js';
import type { Instance } from '../program/instances.js';
import { Atoms, type Typed } from './atoms.js';
import { Inexpressible, parseFormula, type Formula, type Interval } from './formula.js';

export interface Properties {
  requirements: Requirement[];
  /** The reactions that requirements name, which must say when they have run. */
  watched: Map<Reactor, Set<number>>;
}

export function translateProperties(
  lifted: Lifted,
  referTo: (instance: Instance) => Expression,
  reporter: Reporter,
): Properties {
  const attributes = lifted.program.reactor.attributes.filter(({ name }) => name === 'property');
  if (attributes.length === 0) return { requirements: [], watched: new Map() };
  const atoms = new Atoms(lifted, referTo);
  const requirements: Requirement[] = [];
  for (const { arguments: given, at } of attributes) {
    const [name, spec] = ['name', 'spec'].map((key) => {
      const value = given.get(key);
      return value?.kind === 'string' ? value.text : undefined;
    });
    const warn = (message: string): void =>
      reporter.report(codes.property, message, given.get('spec')?.at ?? at);
    try {
      if (spec === undefined) throw new Inexpressible("it has no 'spec'");
      const certain = atoms.chooseNumbering(spec);
      const parts = requirementsOf(parseFormula(spec), atoms);
      if (!certain) {
        warn(
          'Reactions are taken to count from 0 here, while recent versions of lfc count from 1. Settle it with --option first-reaction=0 or 1.',
        );
      }
      parts.forEach((part, index) => {
        const label = name && parts.length > 1 ? `${name} (${index + 1})` : name;
        requirements.push({ ...part, ...(label && { name: label }), at });
      });
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      warn(
        `This property is left out, since ${error.message}. mhub takes G(p), F[0, T](p) and G(p ==> F[0, T](q)).`,
      );
    }
  }
  return { requirements, watched: atoms.watched };
}

function requirementsOf(formula: Formula, atoms: Atoms): Requirement[] {
  if (formula.kind === 'F') {
    return [
      { kind: 'eventually', condition: truth(formula.operand, atoms), ...bound(formula.interval) },
    ];
  }
  if (formula.kind === 'G') {
    return conjuncts(formula.operand).map((part) =>
      invariantOrResponse(part, during(formula.interval, atoms), atoms),
    );
  }
  const parts = conjuncts(formula);
  if (parts.length === 1) throw new Inexpressible("it does not start with 'G' or 'F'");
  return parts.flatMap((part) => requirementsOf(part, atoms));
}

function invariantOrResponse(formula: Formula, window: Expression[], atoms: Atoms): Requirement {
  if (formula.kind === 'infix' && formula.operator === '==>' && formula.right.kind === 'F') {
    const condition = ir.and(...window, truth(formula.left, atoms));
    const { operand, interval } = formula.right;
    return { kind: 'leadsTo', condition, response: truth(operand, atoms), ...bound(interval) };
  }
  const holds = truth(formula, atoms);
  return {
    kind: 'always',
    condition: window.length > 0 ? ir.or(ir.not(ir.and(...window)), holds) : holds,
  };
}

function conjuncts(formula: Formula): Formula[] {
  if (formula.kind !== 'infix' || formula.operator !== '&&' || !isTemporal(formula))
    return [formula];
  return [...conjuncts(formula.left), ...conjuncts(formula.right)];
}

function isTemporal(formula: Formula): boolean {
  if (formula.kind === 'infix') return isTemporal(formula.left) || isTemporal(formula.right);
  return formula.kind === 'not' ? isTemporal(formula.operand) : formula.kind !== 'atom';
}

/** LF's verifier sees the states after reactions, so the state in which a time begins is not yet in it. */
function during({ from, to }: Interval, atoms: Atoms): Expression[] {
  return [
    ...(from > 0n
      ? [ir.binary(ir.call('clock'), '>=', ir.timespan(from)), atoms.anyReaction()]
      : []),
    ...(to === undefined ? [] : [ir.binary(ir.call('clock'), '<=', ir.timespan(to))]),
  ];
}

function bound({ from, to }: Interval): Pick<Requirement, 'within'> {
  if (from > 0n) throw new Inexpressible("the interval of an 'F' does not start at 0");
  return to === undefined ? {} : { within: ir.timespan(to) };
}

function truth(formula: Formula, atoms: Atoms): Expression {
  const { code, isBool } = translate(formula, atoms);
  return isBool ? code : ir.binary(code, '!=', ir.integer(0));
}

function number(formula: Formula, atoms: Atoms): Expression {
  const { code, isBool } = translate(formula, atoms);
  return isBool ? ir.conditional(code, ir.integer(1), ir.integer(0)) : code;
}

function translate(formula: Formula, atoms: Atoms): Typed {
  const bool = (code: Expression): Typed => ({ code, isBool: true });
  if (formula.kind === 'not') return bool(ir.not(truth(formula.operand, atoms)));
  if (formula.kind === 'atom') {
    const { text } = formula;
    if (/^\d+$/.test(text)) return { code: ir.integer(BigInt(text)), isBool: false };
    if (text === 'true' || text === 'false') return bool(ir.bool(text === 'true'));
    return atoms.named(text);
  }
  if (formula.kind !== 'infix')
    throw new Inexpressible(`it has an '${formula.kind}' in this place`);
  const { operator, left, right } = formula;
  if (/^(&&|\|\||==>|<==>)$/.test(operator)) {
    const [a, b] = [truth(left, atoms), truth(right, atoms)];
    if (operator === '==>') return bool(ir.or(ir.not(a), b));
    return bool(ir.binary(a, operator === '<==>' ? '==' : (operator as Binary['operator']), b));
  }
  const [a, b] = [number(left, atoms), number(right, atoms)];
  const code =
    operator === '/' ? ir.call('div', a, b) : ir.binary(a, operator as Binary['operator'], b);
  return { code, isBool: /[=<>]/.test(operator) };
}
