import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { load } from '@mhub/cli';
import { readCases } from '@mhub/cli/testing';
import { decodeSource, Reporter } from '@mhub/core';
import { filesBelow } from '../../scripts/workspaces.js';
import { repository, scratch } from '../support/paths.js';

const FORMS = {
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-16LE with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
};

const cases = readCases(join(repository, 'fixtures')).filter(({ model }) =>
  statSync(model).isFile(),
);
const oneOfEachSource = [
  ...new Map(cases.map((example) => [example.name.split('/')[0], example])).values(),
];

describe.each(oneOfEachSource)('$name', ({ model, options }) => {
  test.each(Object.keys(FORMS))('saved as %s gives the same IR', async (form) => {
    const folder = dirname(model);
    const files = filesBelow(folder).map((path) => [
      path,
      FORMS[form](readFileSync(join(folder, path), 'utf8')),
    ]);
    const saved = join(scratch(Object.fromEntries(files)), basename(model));
    expect(await load(saved, { options })).toEqual(await load(model, { options }));
  });
});

describe('code pages', () => {
  const decode = (...parts) => {
    const reporter = new Reporter();
    const { text } = decodeSource(
      'a',
      Buffer.concat(parts.map((part) => Buffer.from(part))),
      reporter,
    );
    return { text: text.replace(/<.*>/, ''), codes: reporter.diagnostics.map(({ code }) => code) };
  };
  const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

  test('bytes that are not UTF-8 are windows-1252, with a note', () => {
    expect(decode('T', [0xfc], 'r ', [0x80, 0x93])).toEqual({
      text: 'Tür €“',
      codes: ['core-guessed-encoding'],
    });
  });

  test.each([
    ['ISO-8859-15', [0xa4], '€'],
    ['windows-1251', [0xc4, 0xe0], 'Да'],
    ['Shift_JIS', [0x93, 0xfa], '日'],
    ['windows-1252', [0xfc], 'ü'],
    ['windows-1252', [0xc3, 0xbc], 'ü'],
  ])('XML that declares %s reads %j as %s', (encoding, bytes, text) => {
    expect(decode(declaring(encoding), bytes)).toEqual({ text, codes: [] });
  });

  test('a stray byte leaves the UTF-8 around it as it is', () => {
    expect(decode('Tür ', [0xb0], ' 門').text).toBe('Tür ° 門');
  });

  test('an unknown declared encoding is refused', () => {
    expect(() => decode(declaring('klingon'))).toThrow("'klingon' is not known");
  });
});
