import { spawnSync } from 'node:child_process';
import { scratch } from '../../support/paths.js';

/** `test`, which says that it is skipped unless the variable names the tool. */
export function testWith(variable) {
  return (title, ...rest) =>
    process.env[variable] ? test(title, ...rest) : test.skip(`${title} (set ${variable})`, ...rest);
}

export function complaintsOfUtap(xml) {
  const options = { cwd: scratch({ 'model.xml': xml }), encoding: 'utf8' };
  const { status, stdout, stderr, error } = spawnSync(
    process.env.MHUB_UTAP,
    ['model.xml'],
    options,
  );
  if (error) throw error;
  return status === 0 ? [] : [`${status} ${stdout}${stderr}`];
}
