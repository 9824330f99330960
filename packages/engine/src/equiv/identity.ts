import type { Model } from '@mhub/core';

/** Members of the IR that no run can show. */
const INERT = new Set(['at', 'doc', 'annotations', 'marks', 'alias', 'requirements']);

const isRemark = (node: unknown): boolean => {
  const kind = (node as { kind?: string } | null)?.kind;
  return kind === 'comment' || kind === 'mark';
};

function same(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b)) return false;
    const [left, right] = [a, b].map((list: unknown[]) => list.filter((node) => !isRemark(node)));
    return left.length === right.length && left.every((node, at) => same(node, right[at]));
  }
  const [left, right] = [a, b] as Record<string, unknown>[];
  for (const key in left) if (!INERT.has(key) && !same(left[key], right[key])) return false;
  for (const key in right)
    if (!INERT.has(key) && !(key in left) && right[key] !== undefined) return false;
  return true;
}

/** Whether two lowered models are the same program, apart from positions and remarks. */
export function isSameProgram(a: Model, b: Model): boolean {
  return same({ ...a, name: '' }, { ...b, name: '' });
}
