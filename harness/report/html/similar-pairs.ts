import type { ComparedFile, SimilarPair } from '../../grading/index.ts';
import { groupBy } from '../../support/index.ts';
import { counted } from '../layout.ts';
import { html, type Markup } from './markup.ts';

const CHARACTERS_SHOWN = 20_000;

/** The gradebook's section on code that is alike: for each module its pairs, each of which opens side by side. */
export function similarPairList(pairs: SimilarPair[]): Markup {
  const cards = Array.from(
    groupBy(pairs, ({ module }) => module),
    ([module, own]) => html`<section class="card similar">
      <h3>${module} <small>${counted(own.length, 'pair')}</small></h3>${own.map(pairItem)}</section>`,
  );
  return html`<h2 id="similar">Similar code, most alike first</h2>
    <p class="caution"><b>Short exercises resemble each other, so a high figure is a reason to look, not proof of
    copying.</b> Names, comments, layout and types are ignored. So are the starter and code that most of the class
    shares. This changes no mark, and no student sees it.</p>
    ${cards}${cards.length === 0 && html`<p class="more">No two students have much code in common.</p>`}`;
}

function pairItem({ ids, similarity, sides }: SimilarPair): Markup {
  const columns = sides.map(
    ({ place, name, files }, index) => html`<div>
      <p><a href="#student-${place}">${name}</a> ${ids[index] !== name && html`<small>${ids[index]}</small>`}</p>
      ${files.map(listing)}</div>`,
  );
  const names = sides.map(({ name }) => name).join(' and ');
  return html`<details><summary><b>${Math.round(similarity * 100)}%</b> ${names}</summary>
    <div class="sides">${columns}</div>
    <p class="more">The marked lines are those that the two have in common.</p></details>`;
}

function listing({ path, text, sharedLines }: ComparedFile): Markup {
  const lines = text
    .slice(0, CHARACTERS_SHOWN)
    .trimEnd()
    .split('\n')
    .map((line, index) => html`<li${sharedLines.has(index + 1) && html` class="shared"`}>${line}`);
  return html`<div class="card"><h4>${path}</h4>
    <div class="source scroll" tabindex="0" role="region" aria-label="${path}"><ol>${lines}</ol></div>
    ${text.length > CHARACTERS_SHOWN && html`<p class="more">The rest of this long file is not shown.</p>`}</div>`;
}
