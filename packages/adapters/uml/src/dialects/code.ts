import type { XmiDocument } from '../xmi/document.js';

/** Rewrites the text of every guard and action. */
export function rewriteBodies(document: XmiDocument, rewrite: (text: string) => string): void {
  for (const element of document.root.descendants()) {
    if (element.type === 'Comment' || element.parent?.type === 'Comment') continue;
    const body = element.attribute('body');
    if (body !== undefined) element.set('body', rewrite(body));
    else if (element.role === 'body') element.text = rewrite(element.text);
  }
}
