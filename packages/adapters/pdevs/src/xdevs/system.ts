import { didYouMean, types, type Position, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { Shapes } from '../json/shapes.js';
import { memberOf, type Json, type Member } from '../json/value.js';
import { checkCoupling } from '../network/couplings.js';
import {
  byName,
  type Component,
  type Coupled,
  type Coupling,
  type End,
  type System,
  type Text,
} from '../network/definitions.js';
import { BUILT_IN_COUPLED, builtInAtomics, type BuiltIn } from './built-in.js';

/** The root of an xDEVS document: its first member, where components are nodes and not names. */
export function xdevsRoot(content: Json): Member | undefined {
  const root = content.kind === 'object' ? content.members[0] : undefined;
  const components = memberOf(root?.value, 'components');
  const holdsNodes =
    components?.kind === 'object' &&
    components.members.some(({ value }) => value.kind === 'object');
  return holdsNodes || memberOf(root?.value, 'component_id') ? root : undefined;
}

export function readXdevs(root: Member, reporter: Reporter): System | undefined {
  const component = new NodeReader(new Shapes(reporter), builtInAtomics(root.at)).read(root);
  return component && { root: component, valuesOf: () => undefined };
}

class NodeReader {
  constructor(
    private readonly shapes: Shapes,
    private readonly atomics: Map<string, BuiltIn>,
  ) {}

  read({ key: name, value: node, at }: Member): Component | undefined {
    const what = `The component '${name}'`;
    const id = this.shapes.optional(node, 'component_id');
    this.shapes.warnOfOthers(
      node,
      id ? ['component_id', 'args', 'kwargs'] : ['components', 'couplings'],
      what,
    );
    if (id) return this.readBuiltIn(name, id, node, at);
    if (!memberOf(node, 'components'))
      return this.shapes.refuse(node, `${what} needs 'component_id' or 'components'.`);

    const components = this.shapes
      .members(memberOf(node, 'components'), "'components'")
      .map((member) => this.read(member));
    if (components.includes(undefined)) return undefined;
    const couplings = this.shapes
      .elements(memberOf(node, 'couplings'), "'couplings'")
      .flatMap((written) => {
        const [from, to] = ['From', 'To'].map((side) => {
          const port = this.shapes.required(written, `port${side}`, 'A coupling');
          return port && { component: this.shapes.optional(written, `component${side}`), port };
        });
        return from && to ? { from, to } : [];
      });
    return this.couple(name, components as Component[], couplings, at);
  }

  private readBuiltIn(name: string, id: Text, node: Json, at: Position): Component | undefined {
    const atomic = this.atomics.get(id.text);
    const parameters = atomic ? [atomic.parameter] : BUILT_IN_COUPLED.get(id.text)?.parameters;
    if (!parameters) {
      const known = [...this.atomics.keys(), ...BUILT_IN_COUPLED.keys()];
      const hint =
        didYouMean(id.text, known) || ` Write it as DEVSMap, or use one of: ${known.join(', ')}.`;
      this.shapes.reporter.report(
        codes.noBehaviour,
        `The behaviour of '${id.text}' is a class of xDEVS, which this file does not hold.${hint}`,
        id.at,
      );
      return undefined;
    }
    const named = memberOf(node, 'kwargs');
    const positional = this.shapes.elements(memberOf(node, 'args'), "'args'");
    if (named) this.shapes.warnOfOthers(named, parameters, `'kwargs' of '${name}'`);
    const values = new Map<string, Text>();
    for (const [index, parameter] of parameters.entries()) {
      const written = memberOf(named, parameter) ?? positional[index];
      const value = written
        ? this.shapes.text(written, `'${parameter}'`)
        : this.shapes.refuse(node, `'${name}' needs the argument '${parameter}'.`);
      if (!value) return undefined;
      values.set(parameter, value);
    }
    return this.instantiate(name, id.text, values, at);
  }

  private instantiate(name: string, id: string, given: Map<string, Text>, at: Position): Component {
    const builtIn = this.atomics.get(id);
    if (builtIn) {
      const { atomic, parameter, alsoSets } = builtIn;
      const values = new Map(
        [parameter, ...alsoSets].map((variable) => [variable, given.get(parameter)!]),
      );
      return { name, definition: atomic, values, at };
    }
    const endOf = (written: string): End => {
      const [port, component] = written
        .split('.')
        .reverse()
        .map((text) => ({ text, at }));
      return { component, port };
    };
    const { components, wires } = BUILT_IN_COUPLED.get(id)!;
    const couplings = wires.map(([from, to]) => ({ from: endOf(from), to: endOf(to) }));
    return this.couple(
      name,
      components.map((inner) => this.instantiate(inner, inner, given, at)),
      couplings,
      at,
    );
  }

  /** The ports of a coupled model arise from its couplings. */
  private couple(
    name: string,
    components: Component[],
    couplings: Coupling[],
    at: Position,
  ): Component {
    const coupled: Coupled = {
      kind: 'coupled',
      name,
      at,
      inputs: new Map(),
      outputs: new Map(),
      components: byName(components),
      couplings: [],
    };
    const expose = (outer: End, inner: End, side: 'inputs' | 'outputs'): void => {
      if (outer.component || coupled[side].has(outer.port.text)) return;
      const port = coupled.components
        .get(inner.component?.text ?? '')
        ?.definition[side].get(inner.port.text);
      coupled[side].set(outer.port.text, {
        name: outer.port.text,
        type: port?.type ?? types.any,
        at: outer.port.at,
      });
    };
    for (const coupling of couplings) {
      expose(coupling.from, coupling.to, 'inputs');
      expose(coupling.to, coupling.from, 'outputs');
      if (checkCoupling(coupled, coupling, this.shapes.reporter)) coupled.couplings.push(coupling);
    }
    return { name, definition: coupled, at };
  }
}
