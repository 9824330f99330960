import {
  displayName,
  type ClassDeclaration,
  type Model,
  type OutputFile,
  type PluginContext,
  type Reporter,
} from '@mhub/core';
import { codes } from './codes.js';
import { cppNodes } from './cpp/nodes.js';
import { cmakeLists, manifest } from './package/build.js';
import { launchFile } from './package/launch.js';
import { pythonFiles, script } from './package/python-files.js';
import { readme } from './package/readme.js';
import { packageOf, type Language, type Order } from './package/settings.js';
import { pythonNodes } from './python/nodes.js';
import { warnOfFreeOrder, warnOfHooksInMain } from './warnings/warnings.js';

/** A reference to an actor travels as its name, which begins with that of its class. */
function withDistinctClassNames(model: Model, reporter: Reporter): Model {
  const identifiers = new Set(model.classes.map(({ name }) => name));
  const taken = new Set<string>();
  const classes = model.classes.map((declaration): ClassDeclaration => {
    const { name, kind, at } = declaration;
    const title = displayName(declaration);
    const isTaken = taken.has(title) || identifiers.has(title);
    if (kind === 'object' || title === name) return declaration;
    taken.add(title);
    if (!isTaken) return declaration;
    const message = `Another class is called '${title}' too, so actors of this one go by '${name}'.`;
    reporter.report(codes.sameName, message, at);
    return { ...declaration, sourceName: undefined };
  });
  return { ...model, classes };
}

export function generate(given: Model, { options, reporter }: PluginContext): OutputFile[] {
  const model = withDistinctClassNames(given, reporter);
  const target = packageOf(model, options.language as Language, options.order as Order);
  const { files, program, interfaces } =
    target.language === 'python' ? pythonNodes(target) : cppNodes(target);
  if (!model.main) {
    reporter.report(codes.noMain, 'The model has no main, so the package starts no node. Add one.');
  }
  warnOfHooksInMain(model, reporter);
  if (target.order === 'free') warnOfFreeOrder(model, reporter);
  const messages = interfaces.messages.files();
  return [
    { path: 'package.xml', text: manifest(target) },
    { path: 'CMakeLists.txt', text: cmakeLists(target, [...messages, ...files]) },
    { path: 'README.md', text: readme(target, program, interfaces) },
    { path: `launch/${target.name}.launch.py`, text: launchFile(target) },
    script('conductor', [`from ${target.module}.conductor.main import main`], 'main()'),
    ...pythonFiles(target, ['__init__.py', 'link.py', 'spans.py', 'stream.py', 'conductor/']),
    ...messages,
    ...files,
  ];
}
