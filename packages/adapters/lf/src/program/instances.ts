// The tree of reactor instances, with parameters and widths worked out.
import { limitPassed, Refusal, type Limits, type Position } from '@mhub/core';
import { Unliftable, type Constant } from '../code/tree.js';
import { codes } from '../codes.js';
import type * as ast from '../syntax/ast.js';
import { referenceText } from '../syntax/ast.js';
import type { ConstantScope, Evaluator } from './constants.js';
import { byName, type Definition } from './definitions.js';

export interface Channel {
  owner: Instance;
  port: ast.Port;
  index: number;
  /** Where its connections lead. */
  links: Link[];
  /** What writes it: connections, or the reactions of one reactor. */
  sources: ast.Modal[];
}

export interface Link {
  to: Channel;
  connection: ast.Connection;
  container: Instance;
  delay?: bigint;
}

export interface Instance extends ConstantScope {
  /** `a.b[2]`. The main reactor has its class's name, and is no part of other paths. */
  path: string;
  parent?: Instance;
  declaration?: ast.Instantiation;
  /** The parent's mode that holds it. */
  mode?: ast.Mode;
  /** Whether it is inside a mode, at any depth. */
  enclosed: boolean;
  /** Whether all modes around it are initial. */
  startsActive: boolean;
  position: number;
  depth: number;
  typeArguments: Map<string, string>;
  children: Map<string, Instance[]>;
  channels: Map<string, Channel[]>;
}

/** A type as written in an instance's class, with type parameters filled in. */
export function typeIn(instance: Instance, { text }: Pick<ast.TypeText, 'text'>): string {
  return text.replace(/\w+/g, (word) => instance.typeArguments.get(word) ?? word);
}

/** The channels that a reference means: member by member, or channel by channel if interleaved. */
export function channelsOf(instance: Instance, reference: ast.Reference): Channel[] {
  const { container, name, interleaved } = reference;
  const members = container === undefined ? [instance] : (instance.children.get(container) ?? []);
  const channels = members.flatMap((member) => member.channels.get(name) ?? []);
  return interleaved ? channels.sort((a, b) => a.index - b.index) : channels;
}

export class Instantiator {
  /** Parents come before their children. */
  readonly instances: Instance[] = [];
  private channelCount = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly limits: Limits,
  ) {}

  main(definition: Definition): Instance {
    return this.create(definition, definition.name, {});
  }

  create(
    definition: Definition,
    path: string,
    place: Partial<Pick<Instance, 'parent' | 'declaration' | 'mode' | 'position'>>,
  ): Instance {
    const { parent, declaration, mode, position = 0 } = place;
    if (this.instances.length >= this.limits.actors) {
      throw limitPassed(this.limits, 'actors', 'The number of reactors', declaration?.at);
    }
    const depth = parent ? parent.depth + 1 : 0;
    if (depth > this.limits.nesting) {
      throw limitPassed(this.limits, 'nesting', 'The nesting of reactors', declaration?.at);
    }
    const given = declaration?.typeArguments.map((type) => typeIn(parent!, type)) ?? [];
    const parameters = new Map<string, Constant | Unliftable>();
    const instance: Instance = {
      ...place,
      definition,
      path,
      position,
      depth,
      parameters,
      enclosed: mode !== undefined || (parent?.enclosed ?? false),
      startsActive: (mode?.initial ?? true) && (parent?.startsActive ?? true),
      typeArguments: new Map(
        definition.typeParameters.map((it, index) => [it, given[index] ?? it]),
      ),
      children: new Map(),
      channels: new Map(),
    };
    this.instances.push(instance);
    this.bindParameters(instance, parameters);
    for (const port of definition.ports) this.createChannels(instance, port);
    // `widthof` can name an instance that is declared later.
    const children = definition.instantiations;
    const measuring = ({ width }: ast.Instantiation): number =>
      Number(width?.some(({ kind }) => kind === 'widthof') ?? false);
    for (const child of children.toSorted((a, b) => measuring(a) - measuring(b))) {
      instance.children.set(child.name, this.createBank(instance, child));
    }
    return instance;
  }

  private bindParameters(instance: Instance, bound: Map<string, Constant | Unliftable>): void {
    const { definition, declaration, parent, position } = instance;
    const given = byName(declaration?.arguments ?? []);
    for (const { name, value, at } of definition.parameters) {
      const argument = given.get(name)?.value;
      if (argument) {
        bound.set(name, this.evaluator.attempt(argument, { ...parent!, bankIndex: position }));
      } else if (name === 'bank_index')
        bound.set(name, { kind: 'integer', value: BigInt(position) });
      else if (value) bound.set(name, this.evaluator.attempt(value, instance));
      else bound.set(name, new Unliftable(`'${name}', which has no value`, at));
    }
  }

  private createChannels(owner: Instance, port: ast.Port): void {
    const length = this.width(owner, port.width, port.at);
    this.channelCount += length;
    if (this.channelCount > this.limits.actors) {
      throw limitPassed(this.limits, 'actors', 'The number of channels of all ports', port.at);
    }
    const channel = (_: unknown, index: number): Channel => {
      return { owner, port, index, links: [], sources: [] };
    };
    owner.channels.set(port.name, Array.from({ length }, channel));
  }

  private createBank(parent: Instance, declaration: ast.Instantiation): Instance[] {
    const { name, width, mode, at } = declaration;
    const definition = parent.definition.classes.get(declaration)!;
    const path = parent.parent ? `${parent.path}.${name}` : name;
    return Array.from({ length: this.width(parent, width, at) }, (_, position) => {
      const place = { parent, declaration, mode, position };
      return this.create(definition, width ? `${path}[${position}]` : path, place);
    });
  }

  private width(instance: Instance, terms: ast.WidthTerm[] | undefined, at: Position): number {
    if (!terms) return 1;
    if (terms.length === 0)
      throw new Refusal(codes.value, 'Give a width between the brackets.', at);
    let total = 0n;
    for (const term of terms) {
      if (term.kind !== 'widthof') total += this.evaluator.whole(term, instance, 'width');
      else total += BigInt(this.measure(instance, term.port));
    }
    if (total > this.limits.width) {
      throw limitPassed(this.limits, 'width', `The width ${total}`, terms[0].at);
    }
    return Number(total);
  }

  private measure(instance: Instance, port: ast.Reference): number {
    const { length } = channelsOf(instance, port);
    if (length > 0) return length;
    const message = `The width of '${referenceText(port)}' is not known here.`;
    throw new Refusal(codes.unknownPort, message, port.at);
  }
}
