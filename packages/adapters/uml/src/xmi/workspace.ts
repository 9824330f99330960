import { limitPassed, resolvePath, type AdapterContext, type SourceFile } from '@mhub/core';
import { codes } from '../codes.js';
import { mendDialect } from '../dialects/index.js';
import { XmiDocument } from './document.js';
import type { Element } from './element.js';

const ARCHIVE = /\.(mdzip|zip|zargo|eapx?|qea|vpp)$/i;
const IN_ECLIPSE_WORKSPACE = /^platform:\/resource\/[^/]+\//;
const ELSEWHERE = /^([/\\]|[a-z][a-z0-9+.-]*:)/i;

/** The main file, and the files that it refers to, each read when it is first needed. */
export class Workspace {
  readonly main: XmiDocument;
  private readonly documents = new Map<string, XmiDocument | undefined>();

  constructor(
    source: SourceFile,
    private readonly context: AdapterContext,
  ) {
    this.main = this.open(source);
  }

  private open(source: SourceFile): XmiDocument {
    const document = new XmiDocument(source, this.context.limits, (reference, from) =>
      this.find(reference, source.path, from),
    );
    this.documents.set(source.path, document);
    for (const place of document.fragments) this.include(place, document);
    mendDialect(document, this.context);
    return document;
  }

  /** Eclipse can keep a package or a machine in a file of its own. */
  private include(place: Element, document: XmiDocument): void {
    if (
      !/\.(uml|emx|efx)#/.test(place.link!) ||
      /^(https?|pathmap|platform:\/plugin)/.test(place.link!)
    )
      return;
    const fragment = document.follow(place);
    if (fragment.isMissing) {
      const message = `The part ${place.link} of the model is not there. Put its file beside this one.`;
      this.context.reporter.report(codes.missingElement, message, place.at);
      return;
    }
    const isFree = !fragment.parent || fragment.parent.type === 'XMI';
    if (!isFree || place.isWithin(fragment)) return;
    const holder = place.parent!;
    fragment.role = place.role;
    holder.hold(holder.children.map((child) => (child === place ? fragment : child)));
  }

  /** Libraries and files on the author's machine are looked for beside the file that names them. */
  private find(reference: string, holder: string, from: Element): XmiDocument | undefined {
    const written = decoded(reference).replace(IN_ECLIPSE_WORKSPACE, 'file:');
    if (ARCHIVE.test(written) || /^(https?|pathmap):/i.test(written)) return undefined;
    const relative = ELSEWHERE.test(written) ? written.replace(/^.*[/\\:]/, '') : written;
    const path = resolvePath(holder, relative);
    if (this.documents.has(path)) return this.documents.get(path);
    const { files, limits } = this.context;
    if (this.documents.size > limits.includes) {
      throw limitPassed(limits, 'includes', 'The number of files', from.at);
    }
    this.documents.set(path, undefined);
    const source = files.read(path, from.at);
    return source && this.open(source);
  }
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
