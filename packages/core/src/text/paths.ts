/** The path that `reference` means when the file at `from` holds it. */
export function resolvePath(from: string, reference: string): string {
  const written = reference.replaceAll('\\', '/');
  if (/^(\/|[a-z][a-z0-9+.-]*:)/i.test(written)) return written;
  const segments: string[] = [];
  for (const segment of [...from.split('/').slice(0, -1), ...written.split('/')]) {
    if (segment === '' || segment === '.') continue;
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else segments.push(segment);
  }
  return segments.join('/') || '.';
}

/** A file's name without its folder and its ending. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/(?<=.)\.[^.]*$/, '');
}
