import { Refusal } from '../../diagnostics/reporter.js';
import type {
  Call,
  Construct,
  Expression,
  Model,
  Position,
  TellStatement,
} from '../../ir/nodes.js';
import { DEFAULT_LIMITS, limitPassed, type Limits } from '../../plugin/limits.js';
import { displayName } from '../../text/names.js';
import { codes } from '../codes.js';
import { Directory } from './declarations.js';
import { evaluate } from './evaluate.js';
import { execute } from './execute.js';
import type { Frame, Surroundings, Variables } from './frame.js';
import { attempt, Undetermined, type Instance, type StaticValue } from './values.js';

/** A tell that `main` makes. */
export interface FirstMessage {
  statement: TellStatement;
  receiver: Instance;
  /** The handler's name, also where a variable holds it. */
  event: string;
  arguments: StaticValue[];
  after: bigint;
  deadline?: bigint;
  sender: Instance | null;
  extras: Map<string, StaticValue>;
}

/** A model as it stands when `main` has ended. */
export interface Topology {
  constants: Variables;
  /** In the order of their creation. */
  actors: Instance[];
  messages: FirstMessage[];
  /** The variables of `main`. */
  variables: Variables;
}

export interface TopologyOptions {
  limits?: Limits;
  /** Values in place of those of constants, by identifier. */
  settings?: ReadonlyMap<string, StaticValue>;
}

/** Deeper calls would exhaust the stack of this evaluator. */
const DEEPEST_CALL = 200;

/** Runs the `main` of a lowered model. Throws a `Refusal` if its course depends on the run. */
export function topologyOf(model: Model, options: TopologyOptions = {}): Topology {
  const start = new Start(new Directory(model), options.limits ?? DEFAULT_LIMITS);
  const frame: Frame = { surroundings: start, scopes: [], depth: 0 };
  const { constants, actors, messages } = start;
  for (const { name, value } of model.constants) {
    constants.set(name, options.settings?.get(name) ?? attempt(() => evaluate(frame, value)));
  }
  const variables: Variables = new Map();
  const failure = attempt(() => (execute(frame, model.main ?? [], variables), null));
  if (failure instanceof Undetermined) {
    const message = `This target needs to know all actors beforehand, but main cannot be evaluated: ${failure.reason}.`;
    throw new Refusal(codes.topology, message, failure.at);
  }
  return { constants, actors, messages, variables };
}

class Start implements Surroundings {
  readonly constants: Variables = new Map();
  readonly actors: Instance[] = [];
  readonly messages: FirstMessage[] = [];
  private readonly counts = new Map<string, number>();
  private readonly names = new Set<string>();
  private passes = 0;

  constructor(
    readonly directory: Directory,
    private readonly limits: Limits,
  ) {}

  spend(depth: number, at?: Position): void {
    const most = Math.min(this.limits.loop, 4 * this.limits.actors);
    if (++this.passes > most)
      throw new Undetermined(`it takes more than ${most} passes and calls`, at);
    if (depth > DEEPEST_CALL)
      throw new Undetermined(`its calls are nested more than ${DEEPEST_CALL} deep`, at);
  }

  fieldsOf(instance: Instance): Variables {
    return instance.fields;
  }

  create({ name: className, actorName, at }: Construct): Instance {
    const declaration = this.directory.classes.get(className)!;
    const instance: Instance = {
      declaration,
      name: displayName(declaration),
      number: 0,
      fields: new Map(),
      at,
    };
    if (declaration.kind === 'object') return instance;
    if (this.actors.length >= this.limits.actors)
      throw limitPassed(this.limits, 'actors', 'The number of actors', at);
    const count = (this.counts.get(className) ?? 0) + 1;
    this.counts.set(className, count);
    const keepsName = actorName !== undefined && !this.names.has(actorName);
    instance.name = keepsName ? actorName : `${instance.name}#${count}`;
    instance.number = this.actors.push(instance);
    this.names.add(instance.name);
    return instance;
  }

  tell(statement: TellStatement, of: (node: Expression) => StaticValue): void {
    const { dynamic, after, deadline, sender, extras = [] } = statement;
    const receiver = of(statement.receiver) as Instance | null;
    if (!receiver)
      throw new Undetermined(`the receiver of '${statement.event}' is null`, statement.at);
    this.messages.push({
      statement,
      receiver,
      event: dynamic ? (of(dynamic) as string) : statement.event,
      arguments: statement.arguments.map(of),
      after: after ? (of(after) as bigint) : 0n,
      deadline: deadline && (of(deadline) as bigint),
      sender: sender ? (of(sender) as Instance | null) : null,
      extras: new Map(extras.map(({ name, value }) => [name!, of(value)])),
    });
  }

  effect({ name, scope }: Call): StaticValue | undefined {
    if (scope !== 'prelude' || name === 'print' || name === 'println') return null;
    return name === 'clock' ? 0n : name === 'now' ? 0 : undefined;
  }
}
