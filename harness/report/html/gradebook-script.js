// Runs in the gradebook page. Without it, the page lacks only sorting, search, Next and colours in code.

/** Laying out a table is what takes time, so a large one shows only its first rows until asked for all. */
const CELLS_AT_FIRST = 4000;

const KEYWORDS =
  'async await break case catch class const continue def default do elif else except export extends finally for from function if import in interface let new of raise return switch throw try type var while with yield';
/** A rough reading, one line at a time. */
const CODE_TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*.*?(\*\/|$)|^\s*\*[ /].*|(?<!\S)# .*)/.source,
    /(?<literal>'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|`[^`]*`|\b(\d[\d._]*|true|false|null|undefined)\b)/.source,
    `(?<!\\.)\\b(?<keyword>${KEYWORDS.replaceAll(' ', '|')})\\b`,
  ].join('|'),
  'g',
);

const body = document.querySelector('#roll tbody');
const headings = [...document.querySelectorAll('#roll thead th')];
const search = document.querySelector('#search');
const showAll = document.querySelector('#show-all');
const rows = [...body.rows];
let rowLimit = Math.ceil(CELLS_AT_FIRST / headings.length);

/** So that `nuria` finds `Núria`. */
const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const textOf = ({ cells }) => plain(`${cells[0].textContent} ${cells[2].textContent} ${cells[2].title}`);
const searchable = new Map(rows.map((row) => [row, textOf(row)]));

function showMatches() {
  const words = plain(search.value).split(/\s+/);
  let matches = 0;
  for (const row of body.rows) {
    row.hidden = !words.every((word) => searchable.get(row).includes(word));
    if (!row.hidden) matches += 1;
    row.classList.toggle('later', matches > rowLimit);
  }
  document.querySelector('#shown').textContent = matches === rows.length ? matches : `${matches} of ${rows.length}`;
  showAll.hidden = matches <= rowLimit;
  showAll.textContent = `Show the other ${matches - rowLimit}`;
}

function showEveryRow() {
  const next = body.querySelector('.later a');
  rowLimit = rows.length;
  showMatches();
  next.focus();
}

function sortBy(heading) {
  const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of headings) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign === 1 ? 'ascending' : 'descending');
  // A row's id is its place in the order of names.
  const keyOf = (row) => Number(row.cells[heading.cellIndex].dataset.value ?? row.id.replace('row-', ''));
  const sorted = rows.map((row) => ({ row, key: keyOf(row) })).sort((a, b) => sign * (a.key - b.key));
  body.replaceChildren(...sorted.map(({ row }) => row));
  showMatches();
}

/** A student's section waits in a `<noscript>`, which a browser that runs scripts skips over as text. */
function openStudent() {
  const section = document.querySelector('.student:target');
  if (!section) return;
  const waiting = section.querySelector('noscript');
  if (waiting) waiting.outerHTML = waiting.textContent;
  linkNeighbours(section);
  if (CSS.highlights) colourCode(section);
}

/** Previous and Next follow the table as it is sorted and searched. */
function linkNeighbours(section) {
  const links = [...body.querySelectorAll('tr:not([hidden]) a')];
  const place = links.findIndex(({ hash }) => hash === `#${section.id}`);
  const linkTo = (neighbour, textContent) =>
    place >= 0 && neighbour ? [Object.assign(document.createElement('a'), { href: neighbour.hash, textContent })] : [];
  const nav = section.querySelector('nav');
  nav.replaceChildren(nav.firstChild, ...linkTo(links[place - 1], 'Previous'), ...linkTo(links[place + 1], 'Next'));
}

/** Highlights colour a student's code without putting any markup into it. */
function colourCode(section) {
  for (const kind of ['comment', 'literal', 'keyword']) CSS.highlights.set(kind, new Highlight());
  for (const { firstChild: line } of section.querySelectorAll('.source li')) {
    for (const { 0: token, index, groups } of line?.data.matchAll(CODE_TOKEN) ?? []) {
      const kind = Object.keys(groups).find((name) => groups[name]);
      const ends = { startContainer: line, startOffset: index, endContainer: line, endOffset: index + token.length };
      CSS.highlights.get(kind).add(new StaticRange(ends));
    }
  }
}

search.addEventListener('input', showMatches);
showAll.addEventListener('click', showEveryRow);
for (const heading of headings) heading.addEventListener('click', () => sortBy(heading));
for (const event of ['load', 'hashchange']) window.addEventListener(event, openStudent);
showMatches();
body.classList.add('ready');
