import {
  Names,
  nameScope,
  qualified,
  Symbols,
  wordSet,
  type Dialect,
  type Finite,
} from '@mhub/core/finite';

/** Promela's words, those of its LTL, and the ones that this generator uses. */
const KEYWORDS = wordSet(`
  active assert atomic bit bool break byte c_code c_decl c_expr c_state c_track chan d_step D_proctype do else empty
  enabled eval false fi for full get_priority goto hidden if in init inline int len local ltl mtype nempty never nfull
  notrace np_ od of pc_value pid printf printm priority proctype provided return run select set_priority short show skip
  timeout trace true typedef unless unsigned xr xs always eventually until weakuntil stronguntil implies equivalent
  release next U V W X CHECK CHECKED LIVENESS STDIN model check time_passes any_run settled`);

/** A variable becomes a member of a C struct in the verifier, where macros and these would clash. */
const C_NAMES = wordSet('now sv linux unix errno stdin stdout stderr tmp_chr');
const LIKE_A_MACRO = /^(?:[A-Z\d_]+$|s[ait]_|sigev_)/;

/** Counts the reactions since a state was stored. */
export const CHAIN = 'tmp_chain';

export class PromelaNames implements Dialect {
  readonly then = '->';
  readonly scope = nameScope({ has: (word) => KEYWORDS.has(word) || C_NAMES.has(word) }).reserve([
    CHAIN,
  ]);
  readonly symbols: Symbols;
  readonly procedures = new Names<Finite.Procedure>(this.scope, qualified);
  private readonly variables = new Names<Finite.Variable>(this.scope, (variable) => {
    const name = qualified(variable);
    if (variable.storage !== 'state') return `tmp_${name}`;
    return LIKE_A_MACRO.test(name) ? `the_${name}` : name;
  });

  constructor(model: Finite.FiniteModel) {
    this.symbols = new Symbols(model, this.scope);
  }

  nameOf(variable: Finite.Variable): string {
    return this.variables.of(variable);
  }
}
