import { NameScope, toAsciiIdentifier } from '../../text/names.js';
import type { Constant, FiniteModel, Procedure, Statement, Variable } from '../form/nodes.js';
import { eachPart, eachStatement, eachVariable, expressionsOf } from '../form/walk.js';

const LONGEST_NAME = 60;

/** Identifiers that start with a letter, since checkers keep the others for themselves. */
export function nameScope(reserved: { has(word: string): boolean }): NameScope {
  return new NameScope(reserved, (text) =>
    toAsciiIdentifier(text)
      .slice(0, LONGEST_NAME)
      .replace(/^(?=_)/, 'x'),
  );
}

export const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

/** Gives each thing one name, when it is first asked for. */
export class Names<Key> {
  private readonly given = new Map<Key, string>();

  constructor(
    private readonly scope: NameScope,
    private readonly suggest: (key: Key) => string,
  ) {}

  of(key: Key): string {
    if (!this.given.has(key)) this.given.set(key, this.scope.fresh(this.suggest(key)));
    return this.given.get(key)!;
  }
}

export const qualified = ({ name, owner }: Variable | Procedure): string =>
  owner ? `${owner.name}_${name}` : name;

export const stepCode = (model: FiniteModel): Statement[][] =>
  model.steps.map(({ body, reaction }) => (reaction ? [...body, reaction] : body));

/** The constants that have labels, to be declared by name. */
export class Symbols {
  private readonly names = new Map<string, { name: string; value: number }>();

  constructor(model: FiniteModel, scope: NameScope) {
    const add = ({ label, value }: Constant): void => {
      const key = `${value} ${label}`;
      if (label !== undefined && !this.names.has(key))
        this.names.set(key, { name: scope.fresh(label.toUpperCase()), value });
    };
    [...Object.values(model.turns), ...model.steps.flatMap(({ turns }) => turns)].forEach(add);
    for (const body of [
      ...model.procedures.map((procedure) => procedure.body),
      ...stepCode(model),
    ]) {
      eachStatement(body, (node) =>
        expressionsOf(node).forEach((each) =>
          eachPart(each, (part) => part.kind === 'constant' && add(part)),
        ),
      );
    }
  }

  get all(): { name: string; value: number }[] {
    return [...this.names.values()];
  }

  of({ label, value }: Constant): string | undefined {
    return this.names.get(`${value} ${label}`)?.name;
  }
}

/** For each of the bodies, the scratch variables that no other one uses. */
export function localsOf(
  bodies: readonly { body: readonly Statement[]; parameters?: readonly Variable[] }[],
  shared: Iterable<Variable>,
): Variable[][] {
  const homes = new Map<Variable, number | undefined>([...shared].map((each) => [each, undefined]));
  bodies.forEach(({ body, parameters = [] }, at) => {
    for (const parameter of parameters) homes.set(parameter, undefined);
    eachVariable(body, (each) =>
      homes.set(each, homes.has(each) && homes.get(each) !== at ? undefined : at),
    );
  });
  const locals = bodies.map((): Variable[] => []);
  for (const [each, home] of homes)
    if (home !== undefined && each.storage === 'scratch') locals[home].push(each);
  return locals;
}

export const fileNameOf = ({ name }: FiniteModel): string =>
  toAsciiIdentifier(name, 'model').slice(0, LONGEST_NAME);
