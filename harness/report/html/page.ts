import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { builtFile } from '../../support/node/index.ts';
import { html, Markup } from './markup.ts';

/** The two ends of a self-contained page. Its policy allows this style and this script, and nothing else. */
export class PageFrame {
  private readonly policy: string;
  private readonly style: string;
  private readonly script?: string;

  /** The files are among those that the build copies to `dist/assets/`. */
  constructor(styleFiles: string[], scriptFile?: string) {
    const style = styleFiles.map(readAsset).join('');
    const script = scriptFile && readAsset(scriptFile);
    this.style = style;
    this.script = script;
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

const readAsset = (name: string): string => readFileSync(builtFile(`assets/${name}`), 'utf8');

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
