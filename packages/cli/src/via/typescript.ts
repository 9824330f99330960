import { join } from 'node:path';
import type { OutputFile } from '@mhub/core';
import { transform } from 'sucrase';
import { writeFolder } from '../files/output.js';
import type { ViaTarget } from './target.js';

/** Each line keeps its number and the file its name, by which a run-time error finds its place. */
export function withoutTypes({ path, text }: OutputFile): OutputFile {
  const { code } = transform(text, { transforms: ['typescript'], disableESTransforms: true });
  return { path: path.replace(/\.ts$/, '.js'), text: `${code}\n//# sourceURL=${path}\n` };
}

const target: ViaTarget = {
  async build({ folder, files }) {
    writeFolder(folder, files.filter(({ path }) => path.endsWith('.ts')).map(withoutTypes));
    return { program: process.execPath, arguments: [join(folder, 'src/main.js')] };
  },
};

export default target;
