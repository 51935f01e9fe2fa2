import { escapeHtml } from '../../support/index.ts';
import { terminalText } from '../terminal-text.ts';

/** HTML of our own making. Any plain string put into a page is escaped, so a student's text stays text. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false` and `undefined` are nothing, for `condition && html`...``. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const compactTemplates = new WeakMap<TemplateStringsArray, string[]>();

export function html(template: TemplateStringsArray, ...values: Content[]): Markup {
  let parts = compactTemplates.get(template);
  if (!parts) {
    parts = template.map((part) => part.replace(/\n\s*/g, '\n'));
    compactTemplates.set(template, parts);
  }
  return new Markup(parts.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  // Characters that would steer a terminal are as invisible, or as misleading, in a page.
  if (typeof content === 'string') return escapeHtml(terminalText(content));
  if (typeof content === 'number') return String(content);
  return content ? content.map(render).join('') : '';
}
