/** The syntax tree of an example. The parser has already made CPython's compile-time checks on it. */

interface Located {
  /** Within the example, from 1. */
  line: number;
}

export type Expression =
  | Constant
  | FString
  | Name
  | Attribute
  | Subscript
  | Slice
  | Call
  | Unary
  | Binary
  | Logical
  | ComparisonChain
  | Conditional
  | NamedExpression
  | Lambda
  | Display
  | DictDisplay
  | Comprehension
  | DictComprehension;

/** `None` is null, an int is a bigint and a float is a number. */
export interface Constant extends Located {
  kind: 'constant';
  value: null | boolean | bigint | number | string;
}

/** `f'{x=}'` arrives as `f'x={x!r}'`. */
export interface FString extends Located {
  kind: 'f-string';
  parts: (string | ReplacementField)[];
}

export interface ReplacementField {
  value: Expression;
  conversion?: 'r' | 's' | 'a';
  spec?: FString;
}

export interface Name extends Located {
  kind: 'name';
  name: string;
}

export interface Attribute extends Located {
  kind: 'attribute';
  object: Expression;
  name: string;
}

export interface Subscript extends Located {
  kind: 'subscript';
  object: Expression;
  index: Expression;
}

/** Only as an index, or as an item of a tuple that is one. */
export interface Slice extends Located {
  kind: 'slice';
  start?: Expression;
  stop?: Expression;
  step?: Expression;
}

/** `*value` among the items of a display or the arguments of a call. */
export interface Starred extends Located {
  kind: 'starred';
  value: Expression;
}

/** Python evaluates all of `args` before `keywords`, however they were written. */
export interface Call extends Located {
  kind: 'call';
  callee: Expression;
  args: (Expression | Starred)[];
  keywords: Keyword[];
}

/** With no name it is `**value`. */
export interface Keyword {
  name?: string;
  value: Expression;
}

export type UnaryOperator = '+' | '-' | '~' | 'not';

export interface Unary extends Located {
  kind: 'unary';
  operator: UnaryOperator;
  operand: Expression;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '//' | '%' | '**' | '@' | '<<' | '>>' | '&' | '|' | '^';

export interface Binary extends Located {
  kind: 'binary';
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export interface Logical extends Located {
  kind: 'logical';
  operator: 'and' | 'or';
  /** Two or more. */
  operands: Expression[];
}

export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'not in' | 'is' | 'is not';

/** A chain: `a < b <= c`. */
export interface ComparisonChain extends Located {
  kind: 'comparison';
  left: Expression;
  links: { operator: ComparisonOperator; right: Expression }[];
}

export interface Conditional extends Located {
  kind: 'conditional';
  test: Expression;
  ifTrue: Expression;
  ifFalse: Expression;
}

/** `name := value`. Inside a comprehension it binds in the nearest function, or globally. */
export interface NamedExpression extends Located {
  kind: 'named';
  name: string;
  value: Expression;
}

export interface Lambda extends Located {
  kind: 'lambda';
  parameters: Parameter[];
  body: Expression;
  scope: FunctionScope;
}

export interface Parameter {
  /** Parameters come in this order. `rest` is `*args` and `keyword-rest` is `**kwargs`. */
  kind: 'positional-only' | 'positional' | 'rest' | 'keyword-only' | 'keyword-rest';
  name: string;
  default?: Expression;
  annotation?: Expression;
}

/** Where a function's names live. A name in neither set belongs to an enclosing function, or else is global. */
export interface FunctionScope {
  /** Its parameters and the names that it binds, except those declared `global` or `nonlocal`. */
  locals: Set<string>;
  /** Declared `global`. */
  globals: Set<string>;
}

export interface Display extends Located {
  kind: 'list' | 'tuple' | 'set';
  items: (Expression | Starred)[];
}

export interface DictDisplay extends Located {
  kind: 'dict';
  /** With no key it is `**value`. */
  entries: { key?: Expression; value: Expression }[];
}

interface Clauses {
  /** The first iterable is evaluated at once, in the enclosing scope. */
  clauses: [ForClause, ...ForClause[]];
  /** The names that its `for` clauses bind. */
  locals: Set<string>;
}

export interface Comprehension extends Located, Clauses {
  kind: 'list-comprehension' | 'set-comprehension' | 'generator';
  element: Expression;
}

export interface DictComprehension extends Located, Clauses {
  kind: 'dict-comprehension';
  key: Expression;
  value: Expression;
}

export interface ForClause {
  target: Target;
  iterable: Expression;
  conditions: Expression[];
}

export type SingleTarget = Name | Attribute | Subscript;
export type Target = SingleTarget | Unpacking;

/** `a, *b, c` or `[a, *b, c]`. */
export interface Unpacking extends Located {
  kind: 'unpacking';
  targets: Target[];
  /** The index of the starred target. */
  star?: number;
}

export type Statement =
  | ExpressionStatement
  | Assignment
  | AugmentedAssignment
  | AnnotatedAssignment
  | Delete
  | BareStatement
  | Return
  | Raise
  | Assert
  | Declaration
  | Import
  | ImportFrom
  | If
  | While
  | For
  | With
  | Try
  | FunctionDefinition;

/** Outside a function its value is echoed, also within a loop or an `if`. */
export interface ExpressionStatement extends Located {
  kind: 'expression';
  value: Expression;
}

export interface Assignment extends Located {
  kind: 'assign';
  /** Several in `a = b = value`. */
  targets: Target[];
  value: Expression;
}

export interface AugmentedAssignment extends Located {
  kind: 'augmented-assign';
  target: SingleTarget;
  operator: BinaryOperator;
  value: Expression;
}

export interface AnnotatedAssignment extends Located {
  kind: 'annotated-assign';
  target: SingleTarget;
  annotation: Expression;
  value?: Expression;
}

export interface Delete extends Located {
  kind: 'del';
  /** Flattened: `del (a, b), c` has three. */
  targets: SingleTarget[];
}

export interface BareStatement extends Located {
  kind: 'pass' | 'break' | 'continue';
}

export interface Return extends Located {
  kind: 'return';
  value?: Expression;
}

export interface Raise extends Located {
  kind: 'raise';
  exception?: Expression;
  cause?: Expression;
}

export interface Assert extends Located {
  kind: 'assert';
  test: Expression;
  message?: Expression;
}

/** A declaration does nothing when run: its effect is in the function's `scope`. */
export interface Declaration extends Located {
  kind: 'global' | 'nonlocal';
  names: string[];
}

export interface ImportedName {
  /** In a plain `import` it may have dots. */
  name: string;
  alias?: string;
}

export interface Import extends Located {
  kind: 'import';
  modules: ImportedName[];
}

export interface ImportFrom extends Located {
  kind: 'import-from';
  /** It may have dots. Relative imports are refused by the parser. */
  module: string;
  names: ImportedName[] | '*';
}

/** An `elif` is an `if` alone in `otherwise`. */
export interface If extends Located {
  kind: 'if';
  test: Expression;
  body: Statement[];
  otherwise: Statement[];
}

export interface While extends Located {
  kind: 'while';
  test: Expression;
  body: Statement[];
  otherwise: Statement[];
}

export interface For extends Located {
  kind: 'for';
  target: Target;
  iterable: Expression;
  body: Statement[];
  otherwise: Statement[];
}

export interface With extends Located {
  kind: 'with';
  items: WithItem[];
  body: Statement[];
}

export interface WithItem {
  manager: Expression;
  target?: Target;
}

export interface Try extends Located {
  kind: 'try';
  body: Statement[];
  handlers: Handler[];
  otherwise: Statement[];
  finally: Statement[];
}

export interface Handler extends Located {
  type?: Expression;
  name?: string;
  body: Statement[];
}

export interface FunctionDefinition extends Located {
  kind: 'def';
  name: string;
  decorators: Expression[];
  parameters: Parameter[];
  returns?: Expression;
  body: Statement[];
  scope: FunctionScope;
}
