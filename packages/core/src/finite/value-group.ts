import type { Scalar } from './constant-values.js';

interface Facts {
  /** The constants that the variables are compared with. */
  compared: Set<Scalar>;
  /** The constants that they take, which matter once two of them are compared. */
  taken: Set<Scalar>;
  /** Whether their values are used otherwise than by copying and comparing with constants. */
  computed: boolean;
  related: boolean;
}

const sizeOf = ({ compared, taken }: Facts): number => compared.size + taken.size;

/** Variables between which values pass. Groups are joined as in a union-find. */
export class Group {
  private readonly own: Facts = {
    compared: new Set(),
    taken: new Set(),
    computed: false,
    related: false,
  };
  private parent: Group | undefined = undefined;

  get boundaries(): Scalar[] {
    const { compared, taken, related } = this.facts;
    return related ? [...new Set([...compared, ...taken])] : [...compared];
  }

  /** Whether all values between two neighbouring boundaries lead the model the same way. */
  get isOnlyCompared(): boolean {
    return !this.facts.computed;
  }

  private get facts(): Facts {
    return this.root === this ? this.own : this.root.own;
  }

  private get root(): Group {
    let root: Group = this.parent ?? this;
    while (root.parent) root = root.parent;
    if (root !== this) this.parent = root;
    return root;
  }

  compareWith(value: Scalar): void {
    this.facts.compared.add(value);
  }

  take(value: Scalar): void {
    this.facts.taken.add(value);
  }

  /** With `related`, its values meet each other. */
  compute(related = false): this {
    this.facts.computed = true;
    this.facts.related ||= related;
    return this;
  }

  join(other: Group): this {
    const [small, large] = [other.root, this.root].sort((a, b) => sizeOf(a.own) - sizeOf(b.own));
    if (small === large) return this;
    for (const value of small.own.compared) large.own.compared.add(value);
    for (const value of small.own.taken) large.own.taken.add(value);
    large.own.computed ||= small.own.computed;
    large.own.related ||= small.own.related;
    small.parent = large;
    return this;
  }
}
