import type { NameScope } from '@mhub/core';
import {
  Names,
  nameScope,
  qualified,
  wordSet,
  type Dialect,
  type Finite,
  type Symbols,
} from '@mhub/core/finite';

const KEYWORDS = wordSet(`
  abstract after boolean break byte case char class continue deadline default define double else env extends false
  featurevar float for goto if implements import instanceof int interface knownrebecs long main msgsrv new null package
  private property protected public reactiveclass record return self short statevars super switch this true void while
  sender now delay assertion pow sqrt currentMessageArrival currentMessageDeadline currentMessageWaitingTime Timer
  startTimer stopTimer getTimerValue getAllActors getName Assertion LTL TCTL CTL String ReactiveClass Abstract
  AbstractTimed Storable StorableTimed`);

/** The names that this generator gives to its own parts. */
const OWN = wordSet(
  'Scheduler scheduler outbox sent report resume take choice go_on at calls count',
);

/** RMC makes a macro of each message server's name in capitals, which must not be one that its C++ uses. */
const MACROS = wordSet(`
  debug debug_level_2 tts null eof safe_mode time_type max_time rebec_count state_size no_atomic_execution
  export_state_space initial_sender max_known`);

export const isReserved = (word: string): boolean => KEYWORDS.has(word) || OWN.has(word);

/** The names inside one reactive class. */
export class ClassNames implements Dialect {
  readonly then = '?';
  readonly scope: NameScope;
  readonly procedures: Names<Finite.Procedure>;
  private readonly variables: Names<Finite.Variable>;
  private readonly servers = new Set<string>();

  constructor(
    readonly symbols: Symbols,
    global: NameScope,
    owner?: Finite.Actor,
  ) {
    const suggest = (each: Finite.Variable | Finite.Procedure): string =>
      each.owner === owner ? each.name : qualified(each);
    this.scope = nameScope(global);
    this.variables = new Names<Finite.Variable>(this.scope, suggest);
    this.procedures = new Names<Finite.Procedure>(this.scope, suggest);
  }

  nameOf(variable: Finite.Variable): string {
    return this.variables.of(variable);
  }

  /** Differs from the other message servers in more than case. */
  server(text: string): string {
    let name = this.scope.fresh(text);
    while (MACROS.has(name.toLowerCase()) || this.servers.has(name.toLowerCase()))
      name = this.scope.fresh(text);
    this.servers.add(name.toLowerCase());
    return name;
  }
}
