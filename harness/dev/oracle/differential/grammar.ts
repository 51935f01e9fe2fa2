import fc from 'fast-check';

/** How to write one kind of Python phrase. In a template, `$name` stands for a phrase of that kind. */
export interface Rule {
  /** Templates that lead to no cycle, or a source of literals. */
  simple: readonly string[] | fc.Arbitrary<string>;
  compound?: readonly string[];
}

export type Grammar = Record<string, Rule>;

/** Phrases made from `templates`, with compound ones nested up to `depth` deep in them. */
export function phrases(grammar: Grammar, templates: readonly string[], depth: number): fc.Arbitrary<string> {
  const built = new Map<string, fc.Arbitrary<string>>();
  return anyOf(templates, depth);

  function anyOf(choices: readonly string[], depth: number): fc.Arbitrary<string> {
    return fc.oneof(...choices.map((template) => filled(template, depth)));
  }

  function filled(template: string, depth: number): fc.Arbitrary<string> {
    const parts = template
      .split(/\$([a-z]+)/i)
      .map((part, index) => (index % 2 ? ofKind(part, depth) : fc.constant(part)));
    return fc.tuple(...parts).map((texts) => texts.join(''));
  }

  function ofKind(name: string, depth: number): fc.Arbitrary<string> {
    const key = `${name} ${depth}`;
    const arbitrary = built.get(key) ?? build(name, depth);
    built.set(key, arbitrary);
    return arbitrary;
  }

  function build(name: string, depth: number): fc.Arbitrary<string> {
    const rule = grammar[name];
    if (!rule) throw new Error(`the grammar has no rule for $${name}`);
    const simple = rule.simple instanceof fc.Arbitrary ? rule.simple : anyOf(rule.simple, depth);
    if (!rule.compound || depth === 0) return simple;
    return fc.oneof({ arbitrary: simple, weight: 3 }, anyOf(rule.compound, depth - 1));
  }
}

/** Templates written one after another, with ` | ` or a new line between them. */
export function choices(text: TemplateStringsArray): string[] {
  return (text.raw[0] ?? '').trim().split(/ \| |\n\s*/);
}
