import {
  didYouMean,
  ir,
  types,
  type Expression,
  type Machine,
  type Pseudostate,
  type Region,
  type State,
  type Statement,
  type Transition,
  type Trigger,
  type Vertex,
} from '@mhub/core';
import { codes } from './codes.js';
import { descriptorsOf, isInside } from './document/outline.js';
import { childrenOf, invalid, wordsOf, type Element } from './document/xml.js';
import { Scope } from './script/scope.js';
import { payloadOf } from './sends.js';
import type { Translation } from './translation.js';

const STATES = ['state', 'parallel', 'final'];

/** The states and transitions of a document. A <parallel> is a state with one region for each child. */
export class ChartBuilder {
  private readonly transitions: Transition[] = [];
  /** For each state, the descriptors of the transitions that name it. */
  private readonly entering = new Map<Element, string[]>();
  private readonly doneTests = new Map<Element, string>();

  constructor(private readonly translation: Translation) {
    const { outline } = translation;
    for (const transition of outline.all('transition')) {
      for (const target of wordsOf(transition, 'target').flatMap(
        (id) => outline.byId.get(id) ?? [],
      )) {
        if (!this.entering.has(target)) this.entering.set(target, []);
        for (const descriptor of descriptorsOf(transition))
          this.entering.get(target)!.push(descriptor);
      }
    }
  }

  machine(): Pick<Machine, 'regions' | 'transitions'> {
    return {
      regions: this.regionsOf(this.translation.outline.root),
      transitions: this.transitions,
    };
  }

  /** A region that only holds a state which nobody sees. */
  hiddenRegion(hint: string): Region {
    return {
      vertices: [
        { kind: 'state', name: this.translation.vertexNames.fresh(hint), synthetic: true },
      ],
    };
  }

  /** Also reads the element's transitions, each in its place among the children. */
  private regionsOf(element: Element): Region[] {
    const vertices: Vertex[] = [];
    this.translation.attempt(() => vertices.push(...this.initialAttribute(element)));
    for (const child of childrenOf(element, ...STATES, 'history', 'initial', 'transition')) {
      if (child.name === 'transition') this.translation.attempt(() => this.transition(child));
      else vertices.push(STATES.includes(child.name) ? this.state(child) : this.pseudostate(child));
    }
    const isState = ({ kind }: Vertex): boolean => kind === 'state' || kind === 'final';
    const states = vertices.filter(isState);
    if (states.length === 0 && vertices.length > 0) {
      this.translation.reporter.add(
        invalid(element, 'A history or an initial state needs child states beside it.').diagnostic,
      );
    }
    if (element.name !== 'parallel' || states.length === 0)
      return vertices.length > 0 ? [{ vertices }] : [];

    const regions = states.map((state): Region => ({ vertices: [state] }));
    regions[0].vertices = [states[0], ...vertices.filter((vertex) => !isState(vertex))];
    // With one region it would count as a compound state, which transitions can stay inside.
    return regions.length > 1 ? regions : [...regions, this.hiddenRegion('beside')];
  }

  private state(element: Element): State {
    const { content, data, outline } = this.translation;
    const entering = this.entering.get(element) ?? [];
    const leaving = childrenOf(element, 'transition').flatMap(descriptorsOf);
    const entry = [
      ...data.onEntry(element),
      ...childrenOf(element, 'onentry').flatMap((block) => content.of(block, entering)),
      ...(element.name === 'final'
        ? content.block([element], () => this.announceDone(element, entering))
        : []),
    ];
    const exit = childrenOf(element, 'onexit').flatMap((block) => content.of(block, leaving));
    const regions = this.regionsOf(element);
    return {
      kind: element.name === 'final' ? 'final' : 'state',
      ...outline.names.get(element)!,
      ...(regions.length > 0 && { regions }),
      ...(entry.length > 0 && { entry }),
      ...(exit.length > 0 && { exit }),
      at: element.at,
    };
  }

  private pseudostate(element: Element): Pseudostate {
    const { outline } = this.translation;
    const type = element.attributes.get('type') ?? 'shallow';
    this.translation.attempt(() => {
      if (type !== 'shallow' && type !== 'deep')
        throw invalid(element, `A history is 'shallow' or 'deep', not '${type}'.`);
      const [transition, second] = childrenOf(element, 'transition');
      if (second) throw invalid(second, `<${element.name}> has only one transition.`);
      if (!transition) return;
      if (transition.attributes.has('event') || transition.attributes.has('cond')) {
        throw invalid(
          transition,
          `The transition of <${element.name}> has neither an event nor a condition.`,
        );
      }
      const effect = this.translation.content.of(
        transition,
        this.entering.get(element.parent!) ?? [],
      );
      this.addDefault(
        outline.names.get(element)!.name,
        element.parent!,
        transition,
        'target',
        effect,
      );
    });
    const kind =
      element.name === 'initial' ? 'initial' : type === 'deep' ? 'deepHistory' : 'shallowHistory';
    return { kind, ...outline.names.get(element)!, at: element.at };
  }

  private initialAttribute(element: Element): Pseudostate[] {
    const given = childrenOf(element, 'initial');
    const hasAttribute = element.name !== 'parallel' && wordsOf(element, 'initial').length > 0;
    if (given.length + Number(hasAttribute) > 1)
      throw invalid(given.at(-1)!, 'This state already has an initial state.');
    if (!hasAttribute) return [];
    const name = this.translation.vertexNames.fresh('initial');
    this.addDefault(name, element, element, 'initial', []);
    return [{ kind: 'initial', name, at: element.at }];
  }

  private addDefault(
    source: string,
    owner: Element,
    element: Element,
    attribute: string,
    effect: Statement[],
  ): void {
    const targets = this.targetsOf(element, attribute);
    if (targets.length === 0 || !targets.every((target) => isInside(target, owner))) {
      throw invalid(element, `'${attribute}' must name states inside this <${owner.name}>.`);
    }
    const rest = { ...(effect.length > 0 && { effect }), at: element.at };
    this.transitions.push({
      kind: 'external',
      source,
      targets: this.namesOf(targets),
      triggers: [],
      ...rest,
    });
  }

  private transition(element: Element): void {
    const { content, events } = this.translation;
    const { attributes, at, parent } = element;
    const type = attributes.get('type') ?? 'external';
    if (type !== 'internal' && type !== 'external')
      throw invalid(element, `A transition is 'internal' or 'external', not '${type}'.`);
    const descriptors = descriptorsOf(element);
    const triggers = descriptors.map((name): Trigger =>
      name === '*'
        ? { kind: 'any' }
        : { kind: 'event', event: events.get(name, at).name, prefix: true },
    );
    const causes = descriptors.length > 0 ? descriptors : (this.entering.get(parent!) ?? []);
    const effect = content.of(element, causes);
    const targets = this.targetsOf(element, 'target');
    this.warnIfLeavesParallel(element, targets);
    this.transitions.push({
      kind: targets.length === 0 ? 'internal' : type === 'internal' ? 'local' : 'external',
      source: this.namesOf([parent!])[0],
      targets: this.namesOf(targets),
      triggers: triggers.length > 0 ? triggers : [{ kind: 'eventless' }],
      ...(attributes.get('cond')?.trim() && { guard: content.guard(element, causes) }),
      ...(effect.length > 0 && { effect }),
      at,
    });
  }

  private warnIfLeavesParallel(
    { parent: source, attributes, at }: Element,
    targets: Element[],
  ): void {
    const holdsAll = (state: Element): boolean =>
      targets.every((target) => isInside(target, state));
    if (targets.length === 0 || (attributes.get('type') === 'internal' && holdsAll(source!)))
      return;
    let common = source!.parent!;
    while (common.parent && !holdsAll(common)) common = common.parent;
    if (common.name !== 'parallel' || childrenOf(common, 'onentry', 'onexit').length === 0) return;
    const message = `This transition exits and re-enters the <parallel> on line ${common.at.line}, as the standard says. Some interpreters, such as SCION, skip its actions. To stay inside, wrap the source in a <state>.`;
    this.translation.reporter.report(codes.leavesParallel, message, at);
  }

  private targetsOf(element: Element, attribute: string): Element[] {
    const { byId } = this.translation.outline;
    return wordsOf(element, attribute).map((id) => {
      const target = byId.get(id);
      if (target && target.name !== 'initial') return target;
      const hint = this.translation.reporter.errorCount < 20 ? didYouMean(id, byId.keys()) : '';
      throw invalid(element, `No state has the id '${id}'.${hint}`);
    });
  }

  private namesOf(elements: Element[]): string[] {
    return elements.map((element) => this.translation.outline.names.get(element)!.name);
  }

  /** The done events of a final state's parent, and of the <parallel> that it may finish. */
  private announceDone(final: Element, entering: string[]): Statement[] {
    const { events, outline } = this.translation;
    const scope = new Scope(this.translation, final.at, entering);
    const announce = (state: Element, data?: Element): Statement[] => {
      const name = `done.state.${state.attributes.get('id')?.trim() ?? this.namesOf([state])[0]}`;
      if (!outline.listensTo(name) && !outline.descriptors.has('*')) return [];
      return [events.raise(scope, name, data && payloadOf(scope, data))];
    };
    const parent = final.parent!;
    if (!parent.parent) return [];
    const own = announce(parent, childrenOf(final, 'donedata')[0]);
    const ofParallel = parent.parent.name === 'parallel' ? announce(parent.parent) : [];
    return ofParallel.length > 0
      ? [...own, ir.ifThen(this.isDone(parent.parent), ofParallel)]
      : own;
  }

  private addDoneTest(parallel: Element): string {
    const { functions, names } = this.translation;
    const name = names.fresh(`isDone_${this.namesOf([parallel])[0]}`);
    const tests = childrenOf(parallel, ...STATES).map((child) =>
      ir.ifThen(ir.not(this.isDone(child)), [ir.returns(ir.bool(false))]),
    );
    functions.declarations.push(
      ir.func(name, [], types.bool, [...tests, ir.returns(ir.bool(true))]),
    );
    this.doneTests.set(parallel, name);
    return name;
  }

  private isDone(state: Element): Expression {
    if (state.name === 'parallel')
      return ir.call(this.doneTests.get(state) ?? this.addDoneTest(state));
    return ir.or(
      ...this.namesOf(childrenOf(state, 'final')).map((name): Expression => ({
        kind: 'inState',
        state: name,
      })),
    );
  }
}
