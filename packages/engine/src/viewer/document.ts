import { assets } from '../generated/assets.js';
import type { PageData } from './data.js';

const STYLES = [
  'styles/theme.css',
  'styles/page.css',
  'styles/panels.css',
  'styles/chart.css',
] as const;

/** The page as one file. Text from a model is only ever in its data, where no `<` is left. */
export function documentOf(data: PageData): string {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const parts = new Map([
    ['style', `<style>\n${STYLES.map((name) => assets[name]).join('\n')}</style>`],
    ['data', `<script type="application/json" id="data">${json}</script>`],
    ['script', `<script>\n${assets['viewer.js']}</script>`],
  ]);
  return assets['viewer.html'].replace(/<!-- (\w+) -->/g, (_, name: string) => parts.get(name)!);
}
