// Adds to a solution's compiled code the statements by which `guest/recorder.ts` sees its functions run.
import type { Class, Node, Program as Syntax } from 'oxc-parser';
import type { Insertion } from './source-file.ts';
import { type Callable, childrenOf, descendantsOf, isFunction, isLoop } from './syntax-tree.ts';

/** The recorder's name in the guest. It cannot be guessed, so a solution cannot write records of its own. */
export const RECORDER = `$${Math.random().toString(36).slice(2).padEnd(12, '0').slice(0, 12)}`;

export interface Instrumented {
  insertions: Insertion[];
  /** A script to run before the file, which makes the probes of its functions. */
  setUp: string;
}

/** `names` are the functions that the rules speak of. `fileNumber` keeps the probes of different files apart. */
export function instrument(syntax: Syntax, names: ReadonlySet<string>, fileNumber: number): Instrumented {
  return new Instrumenter(names, `${RECORDER}_${fileNumber}_`).run(syntax);
}

const MAY_CALL = ['CallExpression', 'NewExpression', 'MemberExpression', 'TaggedTemplateExpression'];

interface Surroundings {
  parent: Node;
  /** Whether the code may run more than once, and so make several functions from one text. */
  repeats: boolean;
  /** The probe of the function or class around the code. */
  probe?: string;
}

class Instrumenter {
  private readonly insertions: Insertion[] = [];
  private readonly setUp: string[] = [];
  private readonly variables = new Set<string>();
  private readonly mentioned = new Set<string>();
  private probes = 0;

  constructor(
    private readonly names: ReadonlySet<string>,
    private readonly prefix: string,
  ) {}

  run(syntax: Syntax): Instrumented {
    const top = { at: afterDirectives(syntax.body, 0), text: '' };
    this.insertions.push(top);
    for (const child of childrenOf(syntax)) this.visit(child, { parent: syntax, repeats: false });
    this.add(syntax.body.at(-1)?.end ?? 0, `;${RECORDER}.loaded();`);
    top.text = [...this.variables].map((name) => `${RECORDER}.variable("${name}",()=>${name});`).join('');
    const builtIns = [...this.mentioned].map((name) => `${RECORDER}.watchBuiltIn(${JSON.stringify(name)});`);
    return { insertions: this.insertions, setUp: [...this.setUp, ...builtIns].join('') };
  }

  private visit(node: Node, around: Surroundings): void {
    if (isFunction(node)) this.visitFunction(node, around);
    else if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') this.visitClass(node, around);
    else {
      this.noteName(node, around.parent);
      const repeats = around.repeats || isLoop(node);
      for (const child of childrenOf(node)) this.visit(child, { ...around, parent: node, repeats });
    }
  }

  private noteName(node: Node, parent: Node): void {
    const name = node.type === 'Identifier' ? node.name : node.type === 'Literal' ? node.value : undefined;
    if (typeof name !== 'string' || !this.names.has(name)) return;
    if (parent.type !== 'FunctionDeclaration') this.mentioned.add(name);
    const isVariable = ['id', 'local', 'value', 'left'].some((role) => Reflect.get(parent, role) === node);
    if (isVariable && node.type === 'Identifier' && parent.type !== 'ExportSpecifier') this.variables.add(name);
  }

  private visitClass(node: Class, around: Surroundings): void {
    const probe = this.sharedProbe();
    const inside = { parent: node, repeats: around.repeats, probe };
    for (const child of childrenOf(node)) if (child !== node.body) this.visit(child, inside);
    // A class without a constructor reports from a field.
    if (!node.body.body.some(isConstructor))
      this.add(node.body.start + 1, `#${RECORDER}=${RECORDER}.constructed(${probe});`);
    for (const member of node.body.body) {
      const isField = member.type === 'PropertyDefinition' && !member.static;
      this.visitWithin(member, isField ? member.value : null, { ...inside, repeats: true });
    }
    this.add(node.end - 1, `/*${RECORDER}@${probe}@*/`);
  }

  /** Visits a node whose `initial` value, a field's or a parameter's, is worked out outside the body of the function. */
  private visitWithin(node: Node, initial: Node | null, around: Surroundings): void {
    const runs =
      initial &&
      descendantsOf(initial, isFunction).some(({ type }) => MAY_CALL.includes(type)) &&
      initial.type !== 'ClassExpression';
    if (runs) this.add(initial.start, `${RECORDER}.within(${around.probe},()=>(`);
    this.visit(node, around);
    if (runs) this.add(initial.end, '))');
  }

  private visitFunction(node: Callable, around: Surroundings): void {
    const { parent } = around;
    const { body } = node;
    if (!body) return;
    if (node.id) this.noteName(node.id, node);
    const member = memberNameOf(node, parent);
    const ruledMember = member !== undefined && this.names.has(member) ? member : undefined;
    const own = around.repeats && ruledMember === undefined ? this.ownProbe(node, parent) : undefined;
    const probe = own?.probe ?? (isConstructor(parent) && around.probe ? around.probe : this.sharedProbe(ruledMember));
    const inside = { parent: node, repeats: true, probe };

    for (const parameter of node.params) this.visitParameter(parameter, inside);
    const [R, added] = [RECORDER, `${RECORDER}_added`];
    // No calls and no branches, so a function costs no more steps, and hardly more stack, than it did.
    const enter = `${R}.called|=${probe}.callee&${R}.running;${R}.ran|=${probe}.caller;`;
    const start = `const ${added}=${probe}.caller&~${R}.running;${R}.running|=${added};`;
    const finish = `}finally{${R}.running&=~${added}}`;
    const label = `/*${R}@${probe}@*/`;
    if (body.type === 'BlockStatement') {
      // Where the body cannot be put in a `try`, the caller counts as running until the transcript's call ends.
      const [open, close] = canBeBlock(body.body) ? [`${start}try{`, finish] : [start, ''];
      this.add(afterDirectives(body.body, body.start + 1), `;${enter}${open}`);
      this.visit(body, inside);
      this.add(body.end - 1, close + label);
    } else {
      this.add(body.start, `{${enter}${start}try{return(`);
      this.visit(body, inside);
      this.add(body.end, `)${finish}${label}}`);
    }
    if (own?.close) this.add(node.end, own.close);
  }

  private visitParameter(parameter: Node, inside: Surroundings): void {
    const isDefault = (node: Node) => node.type === 'AssignmentPattern';
    const defaults = descendantsOf(parameter, (node) => isDefault(node) || isFunction(node)).filter(isDefault);
    for (const node of defaults) this.visitWithin(node, node.right, inside);
  }

  /** One probe for all the functions that come from one text. */
  private sharedProbe(member?: string): string {
    const probe = this.prefix + this.probes++;
    this.setUp.push(`const ${probe}=${RECORDER}.shared("${probe}",${JSON.stringify(member)});`);
    return probe;
  }

  /** A probe for each function that is made, where one may leave its maker, as those of a factory or `memoize` do. */
  private ownProbe(node: Callable, parent: Node): { probe: string; close?: string } | undefined {
    const name = nameGivenBy(parent);
    const probe = this.prefix + this.probes++;
    if (node.type === 'FunctionDeclaration') {
      if (parent.type !== 'BlockStatement' || !node.id) return undefined;
      this.add(afterDirectives(parent.body, parent.start + 1), `;const ${probe}=${RECORDER}.own(${node.id.name});`);
      return { probe };
    }
    if (name === undefined) return undefined;
    // As a property's value, the function gets the name that it would have had.
    const key = JSON.stringify(name);
    this.add(node.start, `((${probe},${probe}f)=>(${probe}=${RECORDER}.own(${probe}f={[${key}]:`);
    return { probe, close: `}[${key}]),${probe}f))()` };
  }

  /** The comments let the recorder take the text out of what `toString` gives. */
  private add(at: number, text: string): void {
    this.insertions.push({ at, text: `/*${RECORDER}<*/${text}/*${RECORDER}>*/` });
  }
}

const isConstructor = (node: Node): boolean => node.type === 'MethodDefinition' && node.kind === 'constructor';

function afterDirectives(statements: Node[], start: number): number {
  return statements.findLast((node) => node.type === 'ExpressionStatement' && node.directive)?.end ?? start;
}

/** The name that a function expression gets from its place, or nothing for a place in which it is left as it is. */
function nameGivenBy(parent: Node): string | undefined {
  if (parent.type === 'Property') return parent.method || parent.kind !== 'init' ? undefined : keyOf(parent);
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'Identifier' ? parent.id.name : '';
  if (parent.type === 'AssignmentExpression') return parent.left.type === 'Identifier' ? parent.left.name : '';
  const passesItOn = ['ReturnStatement', 'ArrowFunctionExpression', 'ConditionalExpression', 'ArrayExpression'];
  return passesItOn.includes(parent.type) ? '' : undefined;
}

function memberNameOf(node: Node, parent: Node): string | undefined {
  if (parent.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression') {
    return keyOf({ key: parent.left.property, computed: parent.left.computed });
  }
  return 'computed' in parent && 'value' in parent && parent.value === node ? keyOf(parent) : undefined;
}

function keyOf({ key, computed }: { key: Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return !computed && 'name' in key ? String(key.name) : undefined;
}

/** In a block, unlike a function's body, a function cannot share its name with another or with a `var`. */
function canBeBlock(statements: Node[]): boolean {
  const functions = statements.flatMap((node) => (node.type === 'FunctionDeclaration' && node.id ? node.id.name : []));
  if (functions.length === 0) return true;
  const variables = statements
    .flatMap((statement) => descendantsOf(statement, isFunction))
    .flatMap((node) => (node.type === 'VariableDeclaration' && node.kind === 'var' ? node.declarations : []))
    .flatMap(({ id }) => descendantsOf(id));
  const clashes = variables.some((node) => node.type === 'Identifier' && functions.includes(node.name));
  return !clashes && new Set(functions).size === functions.length;
}
