import { indent, render, type Lines, type OutputFile } from '@mhub/core';
import { fileNameOf, questionsOf, type Finite } from '@mhub/core/finite';
import {
  LINE_HEIGHT,
  templatesOf,
  type Edge,
  type Location,
  type Point,
  type Template,
} from './automata.js';
import { Declarations } from './declarations.js';
import { queriesOf } from './queries.js';

const HEADER = [
  '<?xml version="1.0" encoding="utf-8"?>',
  "<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' 'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>",
];

const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const placed = ([x, y]: Point): string => ` x="${x}" y="${y}"`;
const leaf = (tag: string, text: string, attributes = ''): string =>
  `<${tag}${attributes}>${escaped(text)}</${tag}>`;
const element = (tag: string, children: Lines, attributes = ''): Lines => [
  `<${tag}${attributes}>`,
  indent(children),
  `</${tag}>`,
];

/** The queries are in the order of `questionsOf`. */
export function write(model: Finite.FiniteModel): OutputFile[] {
  const names = new Declarations(model);
  const declaration = render(names.print(), '    ');
  const templates = templatesOf(model, names);
  const ids = new Map(
    templates.flatMap(({ locations }) => locations).map((location, at) => [location, `id${at}`]),
  );
  const queries = queriesOf(model, names, questionsOf(model));
  const document = element('nta', [
    leaf('declaration', declaration),
    templates.map((template) => printTemplate(template, ids)),
    leaf('system', `system ${templates.map(({ name }) => name).join(', ')};`),
    element(
      'queries',
      queries.map(({ formula, comment }) =>
        element('query', [leaf('formula', formula), leaf('comment', comment)]),
      ),
    ),
  ]);
  return [{ path: `${fileNameOf(model)}.xml`, text: render([HEADER, document]) }];
}

function printTemplate(
  { name, declaration, locations, edges }: Template,
  ids: ReadonlyMap<Location, string>,
): Lines {
  return element('template', [
    leaf('name', name),
    declaration && leaf('declaration', declaration),
    locations.map((location) => printLocation(location, ids.get(location)!)),
    `<init ref="${ids.get(locations[0])}"/>`,
    edges.map((edge) => printEdge(edge, ids)),
  ]);
}

function printLocation({ name, place, invariant, isUrgent }: Location, id: string): Lines {
  const [x, y] = place;
  const parts = [
    leaf('name', name, placed([x - 2 * LINE_HEIGHT, y - 2 * LINE_HEIGHT])),
    invariant && leaf('label', invariant, ` kind="invariant"${placed([x + LINE_HEIGHT, y])}`),
    isUrgent && '<urgent/>',
  ];
  return element('location', parts, ` id="${id}"${placed(place)}`);
}

function printEdge(
  { from, to, labels, labelsAt: [x, y], nails }: Edge,
  ids: ReadonlyMap<Location, string>,
): Lines {
  return element('transition', [
    `<source ref="${ids.get(from)}"/>`,
    `<target ref="${ids.get(to)}"/>`,
    Object.entries(labels).map(([kind, text], line) =>
      leaf('label', text, ` kind="${kind}"${placed([x, y + line * LINE_HEIGHT])}`),
    ),
    nails.map((nail) => `<nail${placed(nail)}/>`),
  ]);
}
