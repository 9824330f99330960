import { displayName, ir, types } from '@mhub/core';
import type { Expression, Field, Position, Statement } from '@mhub/core';
import type { Send, SendRoute } from '@mhub/syntax';
import { codes } from '../codes.js';
import {
  directionsOf,
  inheritanceOf,
  type Element,
  type Structure,
} from '../structure/elements.js';
import { classOf, fieldCalled } from './classes.js';
import { instanceNameFor, lineageOf, loose, type Draft, type Drafts } from './drafts.js';
import type { Actor } from './instances.js';

/** A step along a link. `role` is the name that the drawing gives the far end. */
interface Hop {
  to: Element;
  role?: string;
  /** True for a role with an index, which is one of a collection. */
  indexed: boolean;
  at: Position;
}

const ROLE = /^([\p{L}_][\p{L}\p{M}\p{N}_]*)(?:\[\d+\])?$/u;

/** Which actor knows which, and under what name. */
export class Wiring {
  private readonly byElement: Map<Element | undefined, Actor>;
  private readonly byClass = new Map<Draft, Actor[]>();
  private readonly byName: Map<string, Actor>;

  constructor(
    private readonly actors: readonly Actor[],
    private readonly drafts: Drafts,
  ) {
    this.byElement = new Map(actors.map((actor) => [actor.element, actor]));
    this.byName = new Map(actors.map((actor) => [loose(displayName(actor.instance)), actor]));
    for (const actor of new Map(actors.map((one) => [one.instance, one])).values()) {
      for (const draft of lineageOf(actor.draft)) {
        if (!this.byClass.get(draft)?.push(actor)) this.byClass.set(draft, [actor]);
      }
    }
  }

  /** Follows each drawn link, also through ports and interfaces, to the actors that it reaches. */
  link({ relations }: Structure): void {
    const hops = new Map<Element, Hop[]>();
    for (const relation of relations) {
      const ends = [relation.left.element, relation.right.element];
      if (ends.some(({ kind }) => kind === 'class')) continue;
      if (inheritanceOf(relation) || ends.some(({ kind }) => kind === 'group' || kind === 'enum')) {
        const message = 'This link joins no two actors, and is left out.';
        this.drafts.context.reporter.report(codes.noBehaviour, message, relation.at);
        continue;
      }
      const directions = directionsOf(relation);
      for (const [from, to] of directions) {
        const role = ROLE.exec(to.text)?.[1] ?? ROLE.exec(relation.label)?.[1];
        // A plain line to an interface says who provides it, so nothing leaves that way.
        const provides = directions.length === 2 && isInterface(to.element);
        if (provides && !isInterface(from.element)) continue;
        const hop = {
          to: to.element,
          role,
          indexed: relation.label.endsWith(']'),
          at: relation.at,
        };
        if (!hops.get(from.element)?.push(hop)) hops.set(from.element, [hop]);
      }
    }
    for (const [start, first] of hops) {
      const isOwnPort = start.keyword.startsWith('port') && start.keyword !== 'portin';
      const actor = this.byElement.get(isOwnPort ? start.holder : start);
      if (actor) this.follow(actor, start, first, hops);
    }
  }

  private follow(actor: Actor, start: Element, first: Hop[], hops: Map<Element, Hop[]>): void {
    const isPort = start.kind === 'connector';
    const pending = first.map((hop) => (isPort ? { ...hop, role: start.id } : hop));
    const passed = new Set([start]);
    for (const hop of pending) {
      const { to, role } = hop;
      const entersHolder = to.keyword.startsWith('port') && to.holder !== actor.element;
      const holder = entersHolder ? this.byElement.get(to.holder) : undefined;
      const target = this.byElement.get(to) ?? (holder?.draft.hasDiagram ? holder : undefined);
      if (target) this.connect(actor, target, hop);
      if (target || passed.has(to)) continue;
      passed.add(to);
      for (const next of hops.get(to) ?? []) {
        if (next.to !== actor.element)
          pending.push({ ...next, role: role ?? instanceNameFor(to.id) });
      }
    }
  }

  private connect(from: Actor, to: Actor, { role, indexed, at }: Hop): void {
    const classes = new Set(lineageOf(to.draft).map(({ declaration }) => declaration.name));
    const linked = (field: Field): boolean =>
      from.instance.links.some((link) => link.field === field.name);
    const isFree = (field: Field): boolean => 'element' in field.type || !linked(field);
    const fits = (field: Field): boolean => classes.has(classOf(field.type) ?? '') && isFree(field);
    const named = role === undefined ? undefined : fieldCalled(from.draft, role);
    const fields = (): Field[] =>
      lineageOf(from.draft).flatMap(({ declaration }) => declaration.fields);
    const field =
      (named && (from.draft.texts.areM || fits(named)) ? named : fields().find(fits)) ??
      addReference(from.draft, role ?? instanceNameFor(displayName(to.instance)), to.draft, at);
    const link = from.instance.links.find((other) => other.field === field.name);
    const many = 'element' in field.type || (indexed && from.draft.texts.areM);
    if (link?.many) link.targets.push(to.instance.name);
    else from.instance.links.push({ field: field.name, targets: [to.instance.name], many });
  }

  /** A reference that no link sets goes to the one actor of its class; a collection, to all. */
  linkTheRest(): void {
    for (const { instance, draft } of this.actors) {
      if (draft.texts.areM) continue;
      const given = new Set([...instance.links, ...instance.slots].map(({ field }) => field));
      for (const field of lineageOf(draft).flatMap(({ declaration }) => declaration.fields)) {
        const target = this.drafts.classCalled(classOf(field.type) ?? '');
        if (!target || given.has(field.name) || field.value) continue;
        const many = 'element' in field.type;
        const all = this.byClass.get(target) ?? [];
        if (all.length === 0 || (all.length > 1 && !many) || all[0].instance === instance) continue;
        instance.links.push({
          field: field.name,
          targets: all.map((actor) => actor.instance.name),
          many,
        });
      }
    }
  }

  /** A send whose target is a field, an actor or a class that has such an event is a tell. */
  route(sender: Draft, send: Send): SendRoute | undefined {
    if (send.target === undefined || send.form === 'timer' || send.indexed) return undefined;
    const known = this.referenceCalled(sender, send.target);
    const actor = known ? undefined : this.onlyActorCalled(send.target);
    const receiver = known ? this.drafts.classCalled(classOf(known.type) ?? '') : actor?.draft;
    const event = (receiver ? lineageOf(receiver) : [])
      .map(({ events }) => events.find(send.signal))
      .find((found) => found?.parameters.length === send.argumentCount);
    if (!event || (!known && receiver === sender)) return undefined;
    const field = known ?? this.addLinked(sender, send, actor!);
    const build = (payload: Expression[]): Statement[] => {
      const reference = ir.name(field.name);
      if ('element' in field.type) {
        return [
          ir.foreach('receiver_', reference, [ir.tell(ir.name('receiver_'), event.name, payload)]),
        ];
      }
      const isSet = ir.binary(reference, '!=', { kind: 'null' });
      const tell = ir.at(send.at, ir.tell(reference, event.name, payload));
      return [this.isAlwaysLinked(sender, field) ? tell : ir.ifThen(isSet, [tell])];
    };
    return { parameters: event.parameters, build };
  }

  private isAlwaysLinked(draft: Draft, { name }: Field): boolean {
    const actors = this.byClass.get(draft) ?? [];
    return actors.every(({ instance }) => instance.links.some(({ field }) => field === name));
  }

  private referenceCalled(sender: Draft, name: string): Field | undefined {
    const fields = lineageOf(sender).flatMap(({ declaration }) => declaration.fields);
    const byClass = fields.filter((field) => loose(classOf(field.type) ?? '') === loose(name));
    return fieldCalled(sender, name) ?? (byClass.length === 1 ? byClass[0] : undefined);
  }

  private onlyActorCalled(name: string): Actor | undefined {
    const draft = this.drafts.classLike(name);
    const ofClass = (draft && this.byClass.get(draft)) ?? [];
    return this.byName.get(loose(name)) ?? (ofClass.length === 1 ? ofClass[0] : undefined);
  }

  private addLinked(sender: Draft, { target, at }: Send, receiver: Actor): Field {
    const field = addReference(sender, target!, receiver.draft, at);
    for (const { instance } of this.byClass.get(sender) ?? []) {
      instance.links.push({ field: field.name, targets: [receiver.instance.name], many: false });
    }
    return field;
  }
}

function isInterface({ keyword }: Element): boolean {
  return keyword === 'interface' || keyword === 'circle';
}

function addReference(owner: Draft, name: string, target: Draft, at: Position | undefined): Field {
  const field = ir.at<Field>(at, {
    ...owner.names.declare(name),
    type: types.named(target.declaration.name),
  });
  owner.declaration.fields.push(field);
  return field;
}
