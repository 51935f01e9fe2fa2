import { createHash } from 'node:crypto';
import { html, Markup } from './markup.ts';

/** The two ends of a self-contained page. Its policy allows this style and this script, and nothing else. */
export class PageFrame {
  private readonly policy: string;

  constructor(
    private readonly style: string,
    private readonly script?: string,
  ) {
    const scripts = script === undefined ? '' : `; script-src ${hashOf(script)}`;
    this.policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${hashOf(style)}${scripts}`;
  }

  start(title: string): Markup {
    return html`<!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="generator" content="docgrade">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(this.policy)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title}</title>
      <style>${new Markup(this.style)}</style>
      </head>
      <body>
      <main>
    `;
  }

  end(): Markup {
    return html`</main>
      ${this.script !== undefined && html`<script type="module">${new Markup(this.script)}</script>`}
      </body>
      </html>
    `;
  }
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
