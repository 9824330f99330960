import type { Behaviour, LiftContext, Lifted, Snippet } from '@mhub/syntax';
import { liftBehaviour } from '@mhub/syntax';

/** The guards and actions of one class. They are lifted together, since each tells of types in the others. */
export class Texts {
  private readonly snippets: Snippet[] = [];
  private readonly uses: ((lifted: Lifted) => void)[] = [];

  /** True if the class says that its code is M. */
  constructor(readonly areM: boolean) {}

  get isEmpty(): boolean {
    return this.snippets.length === 0;
  }

  /** `use` runs after lifting, in the order of adding. */
  add(snippet: Snippet, use: (lifted: Lifted) => void): void {
    this.snippets.push(this.areM ? { ...snippet, language: 'M' } : snippet);
    this.uses.push(use);
  }

  lift(context: LiftContext): Behaviour {
    const behaviour = liftBehaviour(this.snippets, context);
    for (const [declared, type] of behaviour.inferred) declared.type = type;
    behaviour.lifted.forEach((lifted, index) => this.uses[index](lifted));
    return behaviour;
  }
}
