import type { Model } from '@mhub/core';
import { EXIT } from '../errors.js';
import { writeResult } from '../files/output.js';
import type { Command } from './command.js';

const command: Command = {
  operands: ['<format>', '[file|-]'],
  description: 'Translates a source to checked IR, as JSON. `mhub list` shows the formats.',
  flags: {
    output: { short: 'o', value: '<file>', help: 'Write the IR there instead of printing it' },
    lowered: { help: 'Give plain M, with charts and inheritance lowered' },
    pretty: { help: 'Indent the JSON' },
  },
  examples: [
    'mhub import uml door.xmi | mhub run --send push --until 10s',
    'mhub import plantuml lift.puml --option time-unit=s -o lift.json',
    'mhub import pdevs models/counter/',
  ],
  async run(given, hub) {
    const checked = await hub.load(given.model(1), given.operands[0]);
    hub.options.refuseUnknown();
    const model = given.has('lowered') ? await hub.lower(checked) : checked;
    const chunks = given.has('pretty') ? [`${JSON.stringify(model, null, 2)}\n`] : inPieces(model);
    writeResult(given.text('output'), chunks);
    return EXIT.success;
  },
};

const PIECE_LENGTH = 1 << 16;

/** The model's JSON, without ever holding all of a large one as text. */
function* inPieces({ classes, ...rest }: Model): Iterable<string> {
  let piece = `${JSON.stringify(rest).slice(0, -1)},"classes":[`;
  for (const [index, declaration] of classes.entries()) {
    piece += (index > 0 ? ',' : '') + JSON.stringify(declaration);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}]}\n`;
}

export default command;
