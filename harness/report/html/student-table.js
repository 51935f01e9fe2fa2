// Runs in the gradebook page: sorts and searches the table of students. All else there works without a script.

const body = document.querySelector('#roll tbody');
const headings = [...document.querySelectorAll('#roll thead th')];
const search = document.querySelector('#search');
const rows = [...body.rows];

/** So that `nuria` finds `Núria`. */
const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const searchable = rows.map(({ cells }) => plain(`${cells[0].textContent} ${cells[2].textContent} ${cells[2].title}`));

function filter() {
  const words = plain(search.value).split(/\s+/);
  for (const [index, row] of rows.entries()) row.hidden = !words.every((word) => searchable[index].includes(word));
  const shown = rows.filter((row) => !row.hidden).length;
  const all = `${rows.length} student${rows.length === 1 ? '' : 's'}`;
  document.querySelector('#shown').textContent = shown === rows.length ? all : `${shown} of ${all}`;
}

function sortBy(heading) {
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  for (const other of headings) other.ariaSort = null;
  heading.ariaSort = sign === 1 ? 'ascending' : 'descending';
  // A row's id is its place in the order of names.
  const keyOf = (row) => Number(row.cells[heading.cellIndex].dataset.value ?? row.id.replace('row-', ''));
  const sorted = rows.map((row) => ({ row, key: keyOf(row) })).sort((a, b) => sign * (a.key - b.key));
  body.replaceChildren(...sorted.map(({ row }) => row));
}

search.addEventListener('input', filter);
for (const heading of headings) heading.addEventListener('click', () => sortBy(heading));
