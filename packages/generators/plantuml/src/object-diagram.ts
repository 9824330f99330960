import { block, displayName, NameScope, paragraphs, type Lines, type Model } from '@mhub/core';
import { expressionText, nameText, type Instance } from '@mhub/syntax';
import { escapeLine, quoted } from './escape.js';
import { Aliases } from './names.js';
import { hasStateDiagram } from './state/diagrams.js';

export function objectDiagram(instances: readonly Instance[]): Lines {
  const aliases = new Aliases(instances.map(({ name }) => name));
  const objects = instances.map((instance) => {
    const shown = quoted(`${nameText(instance)} : ${instance.class}`);
    const head = `object ${shown} as ${aliases.of(instance.name)}`;
    const slots = instance.slots.map(({ field, value }) =>
      escapeLine(`${field} = ${expressionText(value)}`),
    );
    return slots.length > 0 ? block(head, slots) : head;
  });
  const links = instances.map(({ name, links: own }) =>
    own.map(({ field, targets, many }) =>
      targets.map((target, index) => {
        const label = escapeLine(many ? `${field}[${index}]` : field);
        return `${aliases.of(name)} --> ${aliases.of(target)} : ${label}`;
      }),
    ),
  );
  return ['@startuml', paragraphs(objects, links), '@enduml'];
}

/** Without objects, each class with a state diagram has one actor, called as the class is but in lower case. */
export function areImplied(instances: readonly Instance[], model: Model): boolean {
  const running = model.classes.filter(hasStateDiagram);
  const names = new NameScope();
  const isImplied = (instance: Instance, index: number): boolean => {
    const owner = running[index];
    const { name, sourceName } = names.declare(lowered(displayName(owner)));
    const isBare = instance.slots.length + instance.links.length === 0;
    const isSame = instance.name === name && displayName(instance) === (sourceName ?? name);
    return isBare && isSame && instance.class === owner.name;
  };
  return instances.length > 0 && instances.length === running.length && instances.every(isImplied);
}

function lowered(className: string): string {
  return className.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
}
