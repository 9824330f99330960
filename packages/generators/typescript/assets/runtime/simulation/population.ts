import type { Actor, Class } from '../behaviour/description.js';
import { checkLimit } from '../behaviour/errors.js';
import { BadInput } from './literal.js';
import type { Resident } from './message.js';

/** The actors of one simulation. */
export class Population {
  /** In the order of creation. */
  readonly residents = new Map<Actor, Resident>();
  private readonly byName = new Map<string, Resident>();
  private readonly byClass = new Map<Class, Resident[]>();

  /** Only the first actor that is given a name keeps it. */
  add(actor: Actor, type: Class, given: string | null): Resident {
    const resident: Resident = { actor, number: this.residents.size + 1, tickets: new Map() };
    checkLimit('actors', resident.number, 'The number of actors');
    const siblings = this.instancesOf(type);
    this.byClass.set(type, siblings);
    siblings.push(resident);
    const name =
      given !== null && !this.byName.has(given) ? given : `${type.name}#${siblings.length}`;
    Object.defineProperty(actor, 'identity', { value: { name, type } });
    this.byName.set(name, resident);
    this.residents.set(actor, resident);
    return resident;
  }

  of(actor: Actor): Resident {
    return this.residents.get(actor) as Resident;
  }

  named(name: string): Resident | undefined {
    return this.byName.get(name);
  }

  /** Throws `BadInput` if there is none of that name and class. */
  existing(name: string, type?: Class): Resident {
    const resident = this.byName.get(name);
    if (resident && (!type || resident.actor.identity.type === type)) return resident;
    throw new BadInput(`There is no actor '${name}' when this stimulus is due.`);
  }

  instancesOf(type: Class): Resident[] {
    return this.byClass.get(type) ?? [];
  }
}
