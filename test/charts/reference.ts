// Two small interpreters that share nothing with the lowering: the algorithm in the appendix of the SCXML
// recommendation, and UML's run-to-completion step. Both keep sets of states and print as sketches do.

export class Endless extends Error {}

class Interpreter {
  active = new Set();
  words = [];
  x = 0;
  raised = [];

  /** `root` has `regions`, lists of states; `arrows` have `source`, `targets`, `event`, `remainder` and `raises`. */
  constructor(root, arrows) {
    Object.assign(this, { root, arrows });
  }

  inside(state, ancestor) {
    return (
      state.parent !== undefined &&
      (state.parent === ancestor || this.inside(state.parent, ancestor))
    );
  }

  enabled(state, event) {
    const holds = ({ remainder }) => remainder === undefined || this.x % 3 === remainder;
    return this.arrows.find(
      (arrow) => arrow.source === state && arrow.event === event && holds(arrow),
    );
  }

  effect(arrow) {
    if (this.words.push(arrow.name) > 400) throw new Endless();
    this.x++;
    if (arrow.raises) this.raised.push(arrow.raises);
  }

  /** What the start, or an event, prints. */
  react(event) {
    this.words = [];
    if (event) this.receive(event);
    else this.start();
    this.settle();
    return this.words.join(' ');
  }
}

export class Scxml extends Interpreter {
  memory = new Map();

  sorted = (states) => [...states].sort((a, b) => a.order - b.order);
  children = (state) => state.regions.flat().filter(({ history }) => !history);

  start() {
    this.enter([{ targets: [this.children(this.root)[0]] }], () => this.root);
  }

  receive(event) {
    if (!this.step(event)) this.words.push('discarded');
  }

  settle() {
    for (;;) {
      if (this.step('eventless')) continue;
      if (this.raised.length === 0) return;
      this.step(this.raised.shift());
    }
  }

  domain({ source, targets, local }) {
    const holdsAll = (state) =>
      state.regions.length === 1 && targets.every((target) => this.inside(target, state));
    if (local && holdsAll(source)) return source;
    let ancestor = source.parent;
    while (!holdsAll(ancestor)) ancestor = ancestor.parent;
    return ancestor;
  }

  exitSet(arrow) {
    return arrow.targets.length === 0
      ? []
      : [...this.active].filter((state) => this.inside(state, this.domain(arrow)));
  }

  select(event) {
    const found = new Set();
    for (let state of this.sorted(this.active).filter(({ regions }) => regions.length === 0)) {
      while (state && !this.enabled(state, event)) state = state.parent;
      if (state) found.add(this.enabled(state, event));
    }
    let kept = [];
    for (const arrow of found) {
      const rivals = kept.filter((other) =>
        this.exitSet(other).some((state) => this.exitSet(arrow).includes(state)),
      );
      if (!rivals.every((other) => this.inside(arrow.source, other.source))) continue;
      kept = [...kept.filter((other) => !rivals.includes(other)), arrow];
    }
    return kept;
  }

  step(event) {
    const arrows = this.select(event);
    const exits = this.sorted(new Set(arrows.flatMap((arrow) => this.exitSet(arrow)))).reverse();
    for (const state of exits) {
      for (const history of state.regions.flat().filter((child) => child.history)) {
        const isKept = (each) =>
          history.history === 'deep'
            ? each.regions.length === 0 && this.inside(each, state)
            : each.parent === state;
        this.memory.set(history, [...this.active].filter(isKept));
      }
    }
    for (const state of exits) {
      this.words.push(`-${state.name}`);
      this.active.delete(state);
    }
    for (const arrow of this.arrows.filter((each) => arrows.includes(each))) this.effect(arrow);
    this.enter(
      arrows.filter(({ targets }) => targets.length > 0),
      (arrow) => this.domain(arrow),
    );
    return arrows.length > 0;
  }

  enter(arrows, domainOf) {
    const entries = new Set();
    const defaults = (state) =>
      state.regions.length > 1 ? this.children(state) : this.children(state).slice(0, 1);
    for (const arrow of arrows) {
      const effective = arrow.targets.flatMap((target) =>
        target.history ? (this.memory.get(target) ?? defaults(target.parent)) : target,
      );
      for (let state of effective)
        for (; state !== domainOf(arrow); state = state.parent) entries.add(state);
    }
    for (const state of entries) {
      const isEntered = this.children(state).some((child) => entries.has(child));
      if (state.regions.length > 1 || !isEntered)
        for (const child of defaults(state)) entries.add(child);
    }
    for (const state of this.sorted(entries)) {
      this.words.push(`+${state.name}`);
      this.active.add(state);
    }
  }
}

export class Uml extends Interpreter {
  last = new Map();
  completed = [];
  deferred = [];

  current = (region) => region.find((state) => this.active.has(state));
  holds = (region, state) => region.some((each) => each === state || this.inside(state, each));

  start() {
    this.enterRegion(this.root.regions[0]);
  }

  receive(event) {
    const outcome = this.step(event);
    if (outcome) this.words.unshift(outcome);
  }

  settle() {
    for (;;) {
      const free = this.deferred.findIndex(
        (event) => ![...this.active].some(({ defers }) => defers === event),
      );
      if (this.completed.length > 0) this.fire(this.enabled(this.completed.shift(), undefined));
      else if (this.raised.length > 0) this.step(this.raised.shift());
      else if (free >= 0) this.step(this.deferred.splice(free, 1)[0]);
      else return;
    }
  }

  select(state, event) {
    const inner = state.regions.flatMap((region) => this.select(this.current(region), event));
    if (inner.length > 0) return inner;
    return [this.enabled(state, event) ?? (state.defers === event ? 'deferred' : [])].flat();
  }

  domain({ source, targets: [target], local }) {
    const [outer, inner] = this.inside(target, source) ? [source, target] : [target, source];
    if (local && this.inside(inner, outer))
      return outer.regions.find((region) => this.holds(region, inner));
    let state = source;
    while (!this.holds(state.region, target)) state = state.parent;
    return state.region;
  }

  step(event) {
    const arrows = this.select(this.root, event);
    if (arrows.includes('deferred')) {
      this.deferred.push(event);
      return 'deferred';
    }
    const touched = (arrow) =>
      [...this.active].filter((state) =>
        arrow.targets.length > 0 ? this.holds(this.domain(arrow), state) : state === arrow.source,
      );
    const kept = [];
    for (const arrow of arrows) {
      if (!kept.flatMap(touched).some((state) => touched(arrow).includes(state))) kept.push(arrow);
    }
    for (const arrow of kept) this.fire(arrow);
    return arrows.length === 0 ? 'discarded' : undefined;
  }

  fire(arrow) {
    if (!arrow) return;
    const region = arrow.targets.length > 0 && this.domain(arrow);
    if (region) this.exit(this.current(region));
    this.effect(arrow);
    if (region) this.enterRegion(region, arrow.targets[0]);
  }

  exit(state) {
    for (const region of state.regions) this.exit(this.current(region));
    this.words.push(`-${state.name}`);
    this.active.delete(state);
    this.last.set(state.region, state.final ? undefined : state);
    this.completed = this.completed.filter((each) => each !== state);
  }

  enterRegion(region, target, isDeep = false) {
    const history = target?.region === region && target.history;
    const remembered = (history || isDeep) && this.last.get(region);
    const aimed =
      target && !history && region.find((each) => each === target || this.inside(target, each));
    const state = remembered || aimed || region[0];
    this.words.push(`+${state.name}`);
    this.active.add(state);
    if (state.regions.length === 0) this.completed.push(state);
    if (state.final && state.parent.regions.every((each) => this.current(each)?.final))
      this.completed.push(state.parent);
    for (const inner of state.regions)
      this.enterRegion(inner, target, remembered && (isDeep || history === 'deep'));
  }
}
