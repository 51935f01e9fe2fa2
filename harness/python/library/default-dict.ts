import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { repr } from '../formatting/repr.ts';
import { call, isCallable } from '../operations/call.ts';
import { joinText } from '../text/spellings.ts';
import { fill } from '../types/dict.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { PyDict } from '../values/dict.ts';
import { typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { NONE } from '../values/signature.ts';
import { ExtensionType, type PyType, TYPES } from '../values/type.ts';

class DefaultDict extends PyDict {
  constructor(public factory: Value) {
    super();
  }

  override get type(): PyType {
    return DEFAULT_DICT;
  }

  protected override blank(): PyDict {
    return new DefaultDict(this.factory);
  }

  protected override blankUnion(): PyDict {
    return this.blank();
  }

  protected override missing(cx: Context, key: Value): Value {
    if (this.factory === null) return super.missing(cx, key);
    const value = call(cx, this.factory, []);
    this.set(cx, key, value);
    return value;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    if (name === 'default_factory') this.factory = value;
    return name === 'default_factory';
  }

  override repr(cx: Context): OpenText {
    return joinText(['defaultdict(', repr(cx, this.factory), ', ', super.repr(cx), ')']);
  }
}

const DEFINITION: TypeDefinition<DefaultDict> = {
  construct(cx, _type, [factory = null, ...args], keywords) {
    if (factory !== null && !isCallable(factory)) throw typeError('first argument must be callable or None');
    return fill(cx, new DefaultDict(factory), 'dict', args, keywords);
  },
  methods: { copy: [NONE, (cx, self) => self.copy(cx)] },
  properties: { default_factory: (_cx, self) => self.factory },
};

export const DEFAULT_DICT: PyType = new ExtensionType('defaultdict', TYPES.dict, 'collections', DEFINITION);
