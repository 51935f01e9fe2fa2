/** One way in which a scope uses a name. */
export type Use =
  | 'read'
  | 'parameter'
  | 'assigned'
  /** By an assignment whose value contains a call. Such a name is `assigned` too. */
  | 'assigned-from-call'
  /** By `+=` or `del`, which need it to be bound already. Such a name is `assigned` too. */
  | 'updated'
  | 'annotated'
  | 'imported'
  | 'global'
  | 'nonlocal'
  /** By a `:=` in a comprehension, which binds in the scope around it. */
  | 'assigned-outside';

/** The names of the example itself, or of a function or a comprehension in it. */
export class Scope {
  private readonly uses = new Map<string, Set<Use>>();

  constructor(
    readonly kind: 'example' | 'function' | 'comprehension',
    readonly parent?: Scope,
  ) {}

  add(name: string, use: Use): void {
    this.uses.set(name, (this.uses.get(name) ?? new Set<Use>()).add(use));
  }

  has(name: string, ...uses: Use[]): boolean {
    return uses.some((use) => this.uses.get(name)?.has(use));
  }

  namesWith(...uses: Use[]): string[] {
    return [...this.uses.keys()].filter((name) => this.has(name, ...uses));
  }

  get locals(): Set<string> {
    return new Set([...this.uses.keys()].filter((name) => this.isLocal(name)));
  }

  isGlobal(name: string): boolean {
    if (!this.parent || this.has(name, 'global')) return true;
    return !this.isLocal(name) && this.parent.isGlobal(name);
  }

  private isLocal(name: string): boolean {
    return this.has(name, 'parameter', 'assigned', 'annotated', 'imported') && !this.has(name, 'global', 'nonlocal');
  }
}
