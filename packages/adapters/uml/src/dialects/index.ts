import type { PluginContext } from '@mhub/core';
import type { XmiDocument } from '../xmi/document.js';
import { mendEnterpriseArchitect } from './enterprise-architect.js';
import { mendEnterpriseArchitect1 } from './enterprise-architect-1.js';
import { mendMagicDraw } from './magicdraw.js';
import { isFromModelio, mendModelio } from './modelio.js';
import { mendPapyrusRt } from './papyrus-rt.js';
import { mendRhapsody } from './rhapsody.js';
import { mendStarUml } from './staruml.js';
import { mendUmbrello } from './umbrello.js';
import { upgradeUml1 } from './uml1.js';
import { mendVisualParadigm } from './visual-paradigm.js';

/** Rewrites what a tool does in its own way as standard UML 2, which is all that the reader knows. */
export function mendDialect(document: XmiDocument, context: PluginContext): void {
  const { exporter, isVersion1, root } = document;
  const marks = `${exporter} ${root.attributes.join(' ')}`;
  const isEnterpriseArchitect = /Enterprise Architect/i.test(exporter);
  if (isVersion1 && isEnterpriseArchitect) mendEnterpriseArchitect1(document);
  if (isVersion1) upgradeUml1(document, context.reporter);
  if (isEnterpriseArchitect) mendEnterpriseArchitect(document);
  if (/StarUML/i.test(exporter)) mendStarUml(document, context.reporter);
  if (/Visual Paradigm/i.test(exporter)) mendVisualParadigm(document);
  if (/umbrello/i.test(exporter)) mendUmbrello(document);
  if (isFromModelio(document)) mendModelio(document);
  mendMagicDraw(document);
  if (/Rhapsody/i.test(marks)) mendRhapsody(document);
  if (/UMLRealTime|umlrt/i.test(marks)) mendPapyrusRt(document);
}
