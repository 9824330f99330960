// The global declarations: all variables, and a function for each procedure and each step.
import { block, paragraphs, type Lines } from '@mhub/core';
import {
  calleesOf,
  eachVariable,
  legendOf,
  localsOf,
  Names,
  nameScope,
  printExpression,
  printStatements,
  qualified,
  remarkOf,
  stepCode,
  Symbols,
  wordSet,
  type Dialect,
  type Finite,
} from '@mhub/core/finite';

const KEYWORDS = wordSet(`
  A abs acos acosh after_update and asin asinh assert assign atan atan2 atanh before_update bool
  bounds branchpoint broadcast cbrt ceil chan clock commit const control control_t copysign cos
  cosh DBL_MAX DBL_MIN deadlock default do double dynamic E else erf erfc exists exit exp exp2
  expm1 fabs false fdim fint floor FLT_MAX FLT_MIN fma fmax fmin fmod for forall foreach
  fpclassify gantt guard hybrid hypot if ilogb imitate imply import inf init int INT16_MAX
  INT16_MIN int16_t INT32_MAX INT32_MIN int32_t INT8_MAX INT8_MIN int8_t invariant IO isfinite
  isinf isnan isnormal isunordered ldexp lgamma ln loadStrategy location log log10 log1p log2 logb
  M M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10 M_LN2 M_LOG10E M_LOG2E M_PI M_PI_2 M_PI_4 M_SQRT1_2
  M_SQRT2 maxE maxPr meta minE minPr nextafter not numOf or Pmax pow Pr priority probability
  process progress query R random random_arcsine random_beta random_gamma random_normal
  random_poisson random_tri random_weibull rate return round sat saveStrategy scalar select
  signbit simulate simulation sin sinh spawn sqrt state strategy string struct sum sup sync system
  tan tanh tgamma time trans true trunc typedef U UINT16_MAX uint16_t uint32_t UINT8_MAX uint8_t
  under urgent void W while X xor`);

/** The names that this generator gives to its own parts. */
const OWN = wordSet('number go timer choice Scheduler Environment Running Waiting Stopped Ready');

export class Declarations implements Dialect {
  readonly then = '?';
  readonly scope = nameScope({ has: (word) => KEYWORDS.has(word) || OWN.has(word) });
  readonly templates = new Names<Finite.Actor>(this.scope, ({ name }) => name);
  readonly procedures = new Names<Finite.Procedure>(this.scope, qualified);
  readonly steps = new Names<Finite.Step>(
    this.scope,
    ({ kind, label }) => `${kind === 'stimulus' ? 'offer' : 'step'} ${label}`,
  );
  readonly symbols: Symbols;
  private readonly variables = new Names<Finite.Variable>(this.scope, qualified);

  /** Procedures that change nothing. UPPAAL warns of a call of one. */
  private readonly idle = new Set<Finite.Procedure>();

  constructor(private readonly model: Finite.FiniteModel) {
    for (const actor of model.actors) this.templates.of(actor);
    this.symbols = new Symbols(model, this.scope);
    for (const each of model.variables) if (each.storage === 'state') this.nameOf(each);
  }

  nameOf(variable: Finite.Variable): string {
    return this.variables.of(variable);
  }

  print(): Lines {
    const { model } = this;
    const routines = [
      ...model.procedures.map((each) => ({ ...each, name: this.procedures.of(each) })),
      ...stepCode(model).map((body, at) => ({
        name: this.steps.of(model.steps[at]),
        parameters: [],
        body,
      })),
    ];
    const locals = localsOf(routines, [model.pick, model.wait]);
    const hidden = new Set([
      ...locals.flat(),
      ...routines.flatMap(({ parameters }) => parameters),
      model.wait,
    ]);
    routines.forEach(({ parameters, body }, at) => {
      if (at < model.procedures.length && !this.hasEffect(body, [...parameters, ...locals[at]]))
        this.idle.add(model.procedures[at]);
    });
    const globals = (storage: Finite.Variable['storage']): Finite.Variable[] =>
      model.variables.filter((each) => each.storage === storage && !hidden.has(each));
    const state = globals('state').sort(
      (a, b) => (a.owner?.number ?? Infinity) - (b.owner?.number ?? Infinity) || 0,
    );
    return paragraphs(
      legendOf(model).map((line) => `// ${line}`),
      ['typedef int[-2147483647, 2147483647] number;', 'chan go;'],
      this.symbols.all.map(({ name, value }) => `const number ${name} = ${value};`),
      globals('constant').map((each) => `const ${this.declare(each)}`),
      [...state, model.wait].map((each) => this.declare(each, true)),
      [
        '// These hold nothing between steps.',
        globals('scratch').map((each) => `meta ${this.declare(each)}`),
      ],
      ...routines.map(
        ({ name, parameters, body }, at) =>
          !this.idle.has(model.procedures[at]) &&
          block(`void ${name}(${parameters.map((each) => this.typed(each)).join(', ')})`, [
            locals[at].map((each) => this.declare(each)),
            printStatements(this, body, (node) => this.printCall(node)),
          ]),
      ),
    );
  }

  private hasEffect(body: readonly Finite.Statement[], own: readonly Finite.Variable[]): boolean {
    const locals = new Set(own);
    let found = calleesOf(body).some((each) => !this.idle.has(each));
    eachVariable(body, (variable, isWritten) => (found ||= isWritten && !locals.has(variable)));
    return found;
  }

  private printCall({ procedure, arguments: given }: Finite.Call): Lines {
    if (this.idle.has(procedure)) return undefined;
    return `${this.procedures.of(procedure)}(${given.map((each) => printExpression(this, each)).join(', ')});`;
  }

  private typed(variable: Finite.Variable, hasRange = false): string {
    const { isBool, range, size } = variable;
    const integer = hasRange
      ? `int[${Math.min(range.min, 0)}, ${Math.max(range.max, 0)}]`
      : 'number';
    return `${isBool ? 'bool' : integer} ${this.nameOf(variable)}${size ? `[${size}]` : ''}`;
  }

  private declare(variable: Finite.Variable, hasRange = false): string {
    const {
      isBool,
      size,
      storage,
      initial = Array.from({ length: size ?? 1 }, () => 0),
    } = variable;
    const values = initial
      .map((value) => (isBool ? String(value === 1) : String(value)))
      .join(', ');
    const start =
      storage === 'constant' || initial.some(Boolean)
        ? ` = ${size ? `{ ${values} }` : values}`
        : '';
    return `${this.typed(variable, hasRange)}${start};${remarkOf(variable)}`;
  }
}
