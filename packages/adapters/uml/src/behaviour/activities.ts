import { ir, type Statement } from '@mhub/core';
import { codes } from '../codes.js';
import { addTo } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { ActionWriter, Untranslatable } from './actions.js';
import { readAction, readBehaviour, snippetOf, type CodeScope } from './behaviours.js';
import type { Pending } from './code.js';
import { textOf, type Text } from './texts.js';

type Step =
  | { node: Element; text?: Text; calls?: Element }
  | { branches: { guard?: Element; steps: Step[] }[] };

/** Branches that do not meet, and calls, copy what follows them. */
const MOST_STEPS = 10_000;
const DEEPEST_CALL = 6;

/** The code of an activity without loops. Undefined if it has no actions, or after a warning. */
export function readActivity(
  activity: Element,
  scope: CodeScope,
): Pending<Statement[]> | undefined {
  try {
    const steps = new Flow(activity, scope.callers ?? []).plan();
    const inner = { ...scope, callers: [...(scope.callers ?? []), activity] };
    return steps.length > 0 ? translate(steps, inner) : undefined;
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    const message = `Since ${error.message}, ${activity.description} is a hook. Write its behaviour as code to have it run.`;
    scope.reading.reporter.report(codes.opaqueActivity, message, activity.at);
    if (activity.name === '') activity.set('name', 'unnamed activity');
    return readAction({ text: activity.name, inName: true }, activity, scope);
  }
}

function translate(steps: Step[], scope: CodeScope): Pending<Statement[]> {
  const parts = steps.map((step) => {
    if ('branches' in step) return translateDecision(step.branches, scope);
    return step.calls ? readBehaviour(step.calls, scope) : readAction(step.text!, step.node, scope);
  });
  return () => parts.flatMap((part) => part());
}

function translateDecision(
  branches: { guard?: Element; steps: Step[] }[],
  scope: CodeScope,
): Pending<Statement[]> {
  const translated = branches.map(({ guard, steps }) => ({
    guard: guard && scope.code.add(snippetOf('guard', textOf(guard), guard, scope)),
    body: translate(steps, scope),
  }));
  return () => {
    const tested = translated.filter(({ guard }) => guard?.().expression);
    const fallback = translated.find((branch) => !tested.includes(branch));
    return tested.reduceRight(
      (rest, { guard, body }) => [ir.ifThen(guard!().expression!, body(), rest)],
      fallback?.body() ?? [],
    );
  };
}

/** Puts the nodes of an activity in the order in which they run. */
class Flow {
  private readonly nodes: Element[];
  private readonly outgoing = new Map<Element, { edge: Element; next: Element }[]>();
  private readonly writer: ActionWriter;
  private count = 0;

  constructor(
    private readonly activity: Element,
    private readonly callers: readonly Element[],
  ) {
    const roles = ['node', 'ownedNode', 'structuredNode'];
    this.nodes = roles.flatMap((role) => activity.owned(role));
    const edges = activity.owned('edge');
    this.writer = new ActionWriter(edges);
    const known = new Set(this.nodes);
    const nodeAt = (end: Element | undefined): Element | undefined =>
      [end, end?.parent].find((element) => known.has(element!));
    for (const edge of edges) {
      const [node, next] = [nodeAt(edge.one('source')), nodeAt(edge.one('target'))];
      if (node && next) addTo(this.outgoing, node, { edge, next });
    }
  }

  plan(): Step[] {
    const order = this.order();
    if (!order.some((node) => this.decides(node))) return order.flatMap((node) => this.step(node));
    if (order.length > 500) throw new Untranslatable('it is too large');
    const followers = new Set(order.flatMap((node) => this.next(node)));
    const starts = order.filter((node) => !followers.has(node) && node.type === 'InitialNode');
    if (starts.length !== 1) throw new Untranslatable('it has no single start');
    return this.sequence(starts[0], undefined, order);
  }

  private next(node: Element): Element[] {
    return this.outgoing.get(node)?.map(({ next }) => next) ?? [];
  }

  private decides(node: Element): boolean {
    const leaving = this.outgoing.get(node) ?? [];
    return (
      leaving.some(({ edge }) => guardOf(edge)) ||
      (node.type === 'DecisionNode' && leaving.length > 1)
    );
  }

  /** Each node comes after those with an edge to it. */
  private order(): Element[] {
    const waiting = new Map(this.nodes.map((node) => [node, 0]));
    for (const next of this.nodes.flatMap((node) => this.next(node))) {
      waiting.set(next, waiting.get(next)! + 1);
    }
    const order = this.nodes.filter((node) => waiting.get(node) === 0);
    for (const node of order) {
      for (const next of this.next(node)) {
        waiting.set(next, waiting.get(next)! - 1);
        if (waiting.get(next) === 0) order.push(next);
      }
    }
    if (order.length < this.nodes.length) throw new Untranslatable('it has a loop');
    return order;
  }

  private sequence(start: Element, end: Element | undefined, order: Element[]): Step[] {
    const steps: Step[] = [];
    for (let node: Element | undefined = start; node && node !== end;) {
      steps.push(...this.step(node));
      const following = new Set(this.next(node));
      if (this.decides(node)) {
        const meeting: Element | undefined = this.meetingPoint(node, order);
        const branches = this.outgoing.get(node)!.map(({ edge, next }) => ({
          guard: guardOf(edge),
          steps: this.sequence(next, meeting, order),
        }));
        steps.push({ branches });
        node = meeting;
      } else if (following.size > 1) throw new Untranslatable('it has both decisions and forks');
      else [node] = following;
    }
    return steps;
  }

  /** The first node that every path from a decision goes through. */
  private meetingPoint(decision: Element, order: Element[]): Element | undefined {
    const front = new Set(this.next(decision));
    for (const node of order) {
      if (!front.has(node)) continue;
      if (front.size === 1 && this.next(decision).length > 1) return node;
      if (this.next(node).length === 0) return undefined;
      front.delete(node);
      for (const next of this.next(node)) front.add(next);
    }
    return undefined;
  }

  private step(node: Element): Step[] {
    if (++this.count > MOST_STEPS) throw new Untranslatable('it is too large');
    const calls = node.type === 'CallBehaviorAction' ? node.one('behavior') : undefined;
    if (calls && !calls.isMissing && !node.child('argument')) {
      const isRecursive = calls === this.activity || this.callers.includes(calls);
      if (isRecursive || this.callers.length >= DEEPEST_CALL) {
        throw new Untranslatable('its calls are recursive or deeply nested');
      }
      return [{ node, calls }];
    }
    const text = this.writer.write(node);
    return text ? [{ node, text }] : [];
  }
}

function guardOf(edge: Element): Element | undefined {
  const guard = edge.child('guard');
  return guard && !/^(true|)$/.test(textOf(guard).text.trim()) ? guard : undefined;
}
