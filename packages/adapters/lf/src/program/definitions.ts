// Reactor classes, with imports resolved and inheritance copied down.
import { didYouMean, limitPassed, Refusal, resolvePath, type AdapterContext } from '@mhub/core';
import { codes } from '../codes.js';
import type * as ast from '../syntax/ast.js';
import { parseFile } from '../syntax/parse.js';

export interface Definition extends ast.Word, ast.Members {
  typeParameters: string[];
  /** The class of each contained reactor. */
  classes: Map<ast.Instantiation, Definition>;
  portsByName: Map<string, ast.Port>;
  childrenByName: Map<string, ast.Instantiation>;
}

export function definitionOf(word: ast.Word, members: ast.Members): Definition {
  return {
    ...members,
    name: word.name,
    at: word.at,
    typeParameters: [],
    classes: new Map(),
    portsByName: byName(members.ports),
    childrenByName: byName(members.instantiations),
  };
}

export function byName<Item extends ast.Word>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

/** A main file and all that it imports. */
export class Library {
  readonly files = new Map<string, ast.LfFile>();
  readonly definitions = new Map<ast.Reactor, Definition>();
  private readonly visible = new Map<string, Map<string, ast.Reactor>>();
  private readonly open = new Set<ast.Reactor>();

  constructor(
    private readonly root: ast.LfFile,
    private readonly context: AdapterContext,
  ) {
    this.files.set(root.path, root);
    for (const file of this.files.values()) this.visible.set(file.path, this.namesIn(file));
  }

  /** The reactor that a name means in a file. */
  find(file: string, { name, at }: ast.Word): ast.Reactor | undefined {
    const names = this.visible.get(file)!;
    if (names.has(name)) return names.get(name);
    const hint = didYouMean(name, names.keys()) || ' Define or import it.';
    this.context.reporter.report(codes.unknownName, `There is no reactor '${name}'.${hint}`, at);
    return undefined;
  }

  define(reactor: ast.Reactor, use: ast.Word = reactor): Definition {
    const known = this.definitions.get(reactor);
    if (known) return known;
    if (this.open.has(reactor)) {
      const message = `'${reactor.name}' extends or contains itself, so it would have no end.`;
      throw new Refusal(codes.recursion, message, use.at);
    }
    const { limits } = this.context;
    if (this.open.size >= limits.nesting) {
      throw limitPassed(limits, 'nesting', 'The nesting of reactors', use.at);
    }
    this.open.add(reactor);
    this.checkNames(reactor);
    const bases = reactor.bases.flatMap((base) => this.resolve(reactor, base) ?? []);
    const own = {
      ...reactor,
      preambles: [...this.fileOf(reactor).preambles, ...reactor.preambles],
    };
    const definition = definitionOf(reactor, merge([...bases, own]));
    definition.typeParameters = reactor.typeParameters;
    definition.classes = new Map(bases.flatMap((base) => [...base.classes]));
    for (const child of reactor.instantiations) {
      const found = this.resolve(reactor, child.reactor);
      if (found) definition.classes.set(child, found);
    }
    this.open.delete(reactor);
    this.definitions.set(reactor, definition);
    return definition;
  }

  private fileOf(reactor: ast.Reactor): ast.LfFile {
    return this.files.get(reactor.at.file)!;
  }

  private resolve(user: ast.Reactor, word: ast.Word): Definition | undefined {
    const reactor = this.find(this.fileOf(user).path, word);
    return reactor && this.define(reactor, word);
  }

  private namesIn(file: ast.LfFile): Map<string, ast.Reactor> {
    const { reporter } = this.context;
    const names = new Map<string, ast.Reactor>();
    const add = (name: string, reactor: ast.Reactor, { at }: ast.Located): void => {
      const other = names.get(name) ?? reactor;
      if (other !== reactor && !reactor.role && !other.role) {
        reporter.report(codes.duplicate, `There is already a reactor '${name}'.`, at);
      }
      if (!reactor.role || other === reactor) names.set(name, reactor);
    };
    for (const statement of file.imports) {
      const offered = byName(this.load(file, statement).reactors.filter(({ role }) => !role));
      for (const word of statement.reactors) {
        const reactor = offered.get(word.name);
        if (reactor) add(word.alias, reactor, word);
        else {
          const hint = didYouMean(word.name, offered.keys());
          const message = `${statement.path} has no reactor '${word.name}' to import.${hint}`;
          reporter.report(codes.unknownName, message, word.at);
        }
      }
    }
    for (const reactor of file.reactors) add(reactor.name, reactor, reactor);
    return names;
  }

  private load(from: ast.LfFile, statement: ast.Import): ast.LfFile {
    const { files, limits } = this.context;
    for (const candidate of candidatePaths(statement)) {
      const path = resolvePath(from.path, candidate);
      const known = this.files.get(path);
      if (known) return known;
      const source = files.read(path, statement.at);
      if (!source) continue;
      const file = this.files.get(source.path) ?? parseFile(source, limits);
      if (this.files.size >= limits.includes) {
        throw limitPassed(limits, 'includes', 'The number of imported files', statement.at);
      }
      const [ours, theirs] = [this.root, file].map((it) => it.target?.name.replace('CCpp', 'C'));
      if (ours && theirs && ours !== theirs) {
        const message = `${statement.path} has the target ${theirs}, but this program has ${ours}.`;
        throw new Refusal(codes.import, message, statement.at);
      }
      this.files.set(source.path, file);
      return file;
    }
    const hint = statement.packaged
      ? ' Install its package in build/lfc_include or lf-packages.'
      : '';
    throw new Refusal(
      codes.import,
      `The file ${statement.path} was not found.${hint}`,
      statement.at,
    );
  }

  private checkNames(reactor: ast.Reactor): void {
    const { parameters, states, methods, ports, events, instantiations, modes } = reactor;
    // Fields of the reactor's state and the names that reactions list are apart in the targets.
    const listed = [...ports, ...events, ...modes];
    // Rust keeps a parameter only in a state variable, which often has its name.
    const fields =
      this.root.target?.name === 'Rust' ? [parameters, states] : [[...parameters, ...states]];
    for (const words of [...fields, methods, listed, instantiations]) {
      const seen = new Set<string>();
      for (const { name, at } of words) {
        const message = `'${reactor.name}' already has a member '${name}'. Rename one of them.`;
        if (seen.has(name)) this.context.reporter.report(codes.duplicate, message, at);
        seen.add(name);
      }
    }
  }
}

/** A package lies under the project's root, which is some way above the importing file. */
function candidatePaths({ path, packaged, reactors }: ast.Import): string[] {
  if (!packaged) return [path];
  const [name, ...rest] = path.split('/');
  const file = path.endsWith('.lf') ? rest : [...rest, `${reactors[0].name}.lf`];
  return ['', '../', '../../', '../../../'].flatMap((root) =>
    ['build/lfc_include', 'lf-packages'].map(
      (folder) => `${root}${folder}/${name}/src/lib/${file.join('/')}`,
    ),
  );
}

/** Bases first. What arrives along two paths counts once, and a later name replaces an earlier. */
function merge(layers: ast.Members[]): ast.Members {
  const all = <Item>(pick: (layer: ast.Members) => Item[]): Item[] => [
    ...new Set(layers.flatMap(pick)),
  ];
  const named = <Item extends ast.Word>(pick: (layer: ast.Members) => Item[]): Item[] => [
    ...byName(all(pick)).values(),
  ];
  return {
    parameters: named((layer) => layer.parameters),
    states: named((layer) => layer.states),
    methods: named((layer) => layer.methods),
    ports: named((layer) => layer.ports),
    events: named((layer) => layer.events),
    instantiations: named((layer) => layer.instantiations),
    modes: all((layer) => layer.modes),
    preambles: all((layer) => layer.preambles),
    connections: all((layer) => layer.connections),
    reactions: all((layer) => layer.reactions),
  };
}
