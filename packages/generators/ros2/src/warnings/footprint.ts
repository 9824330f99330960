// What a piece of a lowered model's code may do, with all that it calls.
import {
  isActorType,
  typeOf,
  visit,
  type ClassDeclaration,
  type Construct,
  type Expression,
  type FunctionDeclaration,
  type Model,
  type Position,
  type TellStatement,
} from '@mhub/core';
import { isMutator, rootOf } from '@mhub/core/program';

export interface Footprint {
  /** Fields of the actor. Its output, its random stream and its queue count as such too. */
  reads: Set<string>;
  writes: Set<string>;
  tells: TellStatement[];
  creations: Construct[];
  hooks: FunctionDeclaration[];
  terminations: (Position | undefined)[];
}

export const OUTPUT = 'what it prints, calls and sends';
const STREAM = 'its random draws';
const OBJECTS = 'its objects';
export const QUEUE = 'the messages that it cancels';

const DRAWS = new Set('random uniform randomInt bernoulli exponential normal poisson'.split(' '));

export class Footprints {
  private readonly functions = new Map<string, FunctionDeclaration[]>();
  private readonly fields: Map<string, object[]>;

  constructor(model: Model) {
    const register = (key: string, declaration: FunctionDeclaration): void => {
      if (!this.functions.has(key)) this.functions.set(key, []);
      this.functions.get(key)!.push(declaration);
    };
    for (const declaration of model.functions) register(`model ${declaration.name}`, declaration);
    for (const { kind, name, functions } of model.classes) {
      for (const each of functions)
        register(`${kind === 'object' ? 'object' : `class ${name}`} ${each.name}`, each);
    }
    this.fields = new Map(model.classes.map(({ name, fields }) => [name, fields]));
  }

  of(code: object, owner?: ClassDeclaration): Footprint {
    const found: Footprint = {
      reads: new Set(),
      writes: new Set(),
      tells: [],
      creations: [],
      hooks: [],
      terminations: [],
    };
    // Each piece of code, with the class that its calls of methods go to.
    const pieces = new Map<object, string | undefined>([[code, owner?.name]]);
    for (const [piece, holder] of pieces) {
      const follow = (node: Expression): void => {
        if (node.kind === 'construct' && this.fields.has(node.name))
          pieces.set(this.fields.get(node.name)!, node.name);
        if (node.kind !== 'call' || node.scope === 'prelude') return;
        const keys = node.scope === 'class' ? [`class ${holder}`, 'object'] : [node.scope];
        for (const callee of keys.flatMap(
          (key) => this.functions.get(`${key} ${node.name}`) ?? [],
        )) {
          if (!callee.body) found.writes.add(OUTPUT);
          if (!callee.body && !pieces.has(callee)) found.hooks.push(callee);
          if (callee.resultInput) found.reads.add(`'${callee.resultInput}'`);
          pieces.set(callee, node.scope === 'class' ? holder : undefined);
        }
      };
      const isOwn = holder !== undefined && holder === owner?.name;
      visit(piece, {
        expression(node) {
          noteExpression(node, isOwn, found);
          follow(node);
        },
        statement(node) {
          if (node.kind === 'cancel') found.writes.add(QUEUE);
          if (node.kind !== 'tell') return;
          found.tells.push(node);
          if (node.receiver.kind !== 'self') found.writes.add(OUTPUT);
        },
      });
    }
    return found;
  }
}

function fieldOf(node: Expression, isOwn: boolean): string | undefined {
  if (node.kind === 'member' && typeOf(node.target).kind === 'object') return OBJECTS;
  if (node.kind !== 'prev' && (node.kind !== 'name' || node.scope !== 'field')) return undefined;
  return isOwn ? `'${node.name}'` : OBJECTS;
}

function noteExpression(node: Expression, isOwn: boolean, found: Footprint): void {
  const read = fieldOf(node, isOwn);
  if (read) found.reads.add(read);
  let changed = node.kind === 'assign' || node.kind === 'increment' ? node.target : undefined;
  if (node.kind === 'call' && isMutator(node)) changed = node.arguments[0].value;
  const written = changed && fieldOf(rootOf(changed), isOwn);
  if (written) found.writes.add(written);
  if (node.kind === 'construct' && isActorType(typeOf(node))) found.creations.push(node);
  if (node.kind !== 'call' || node.scope !== 'prelude') return;
  if (node.name === 'print' || node.name === 'println') found.writes.add(OUTPUT);
  if (node.name === 'terminate') found.terminations.push(node.at);
  if (DRAWS.has(node.name)) found.writes.add(STREAM);
}
