import { readdirSync, readFileSync } from 'node:fs';

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  const heading = `${name} ${version} (${license}), from the npm package of that name`;
  return [heading, ...texts].join('\n\n');
}

/** The licences of the packages that these bundled files come from. */
export function noticesFor(paths) {
  const folders = paths.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return `${[...new Set(folders)]
    .sort((a, b) => (a < b ? -1 : 1))
    .map(noticeOf)
    .join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
