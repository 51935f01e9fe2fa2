import { isUtf8 } from 'node:buffer';
import Papa from 'papaparse';
import { InputError } from '../support/index.ts';
import { decodeText } from '../support/node/index.ts';

export interface CsvRow {
  line: number;
  cells: string[];
  /** As written, with its quotes and its line end. */
  text: string;
}

const BYTE_ORDER_MARK = '\ufeff';
const SEPARATORS = [',', ';', '\t'];

/** A CSV file in which some cells can be changed while all else stays as it was written. */
export class CsvTable {
  /** Those below the header that are not blank. Each has as many cells as the header. */
  readonly rows: CsvRow[];

  /** Undefined if no separator gives a row that `isHeader` accepts. A title may come before that row. */
  static read(bytes: Buffer, file: string, isHeader: (cells: string[]) => boolean): CsvTable | undefined {
    // UTF-8 is taken as it is, line ends included. Anything else becomes UTF-8, which the platforms expect.
    const text = isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : BYTE_ORDER_MARK + decodeText(bytes);
    const prefix = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    for (const separator of SEPARATORS) {
      const { rows, badLine } = parse(text.slice(prefix.length), separator);
      const header = rows.find(({ cells }) => isHeader(cells));
      if (!header) continue;
      if (badLine) throw new InputError('a quotation mark is not closed, or is out of place', { file, line: badLine });
      return new CsvTable(file, separator, header, rows, prefix);
    }
    return undefined;
  }

  private constructor(
    readonly file: string,
    readonly separator: string,
    readonly header: CsvRow,
    private readonly allRows: CsvRow[],
    private readonly prefix: string,
  ) {
    this.rows = allRows.filter(({ line, cells }) => line > header.line && cells.some((cell) => cell.trim() !== ''));
    const ragged = this.rows.find(({ cells }) => cells.length !== header.cells.length);
    if (ragged) {
      const counts = `the row has ${ragged.cells.length} fields and the header has ${header.cells.length}`;
      throw this.error(`${counts}, so the upload would be refused`, ragged);
    }
  }

  error(problem: string, { line }: CsvRow = this.header): InputError {
    return new InputError(problem, { file: this.file, line });
  }

  set(row: CsvRow, column: number, value: string): void {
    let start = 0;
    for (const cell of row.cells.slice(0, column)) {
      start = row.text.indexOf(this.separator, cellEnd(row.text, start, cell)) + 1;
    }
    const end = cellEnd(row.text, start, row.cells[column] ?? '');
    const written = Papa.unparse([[value]], { delimiter: this.separator, quotes: row.text[start] === '"' });
    row.text = row.text.slice(0, start) + written + row.text.slice(end);
    row.cells[column] = value;
  }

  toString(): string {
    return this.prefix + this.allRows.map(({ text }) => text).join('');
  }
}

/** The first column with one of these titles, in any letter case; -1 if there is none. */
export function columnOf(header: string[], titles: string[]): number {
  const plain = (title: string) => title.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
  return header.findIndex((cell) => titles.some((title) => plain(title) === plain(cell)));
}

function parse(text: string, delimiter: string): { rows: CsvRow[]; badLine?: number } {
  const rows: CsvRow[] = [];
  let badLine: number | undefined;
  let start = 0;
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    // Left to guess, the parser takes one kind of line end for the whole file, and an edited one can have two.
    newline: /^[^\r\n]*\r(?!\n)/.test(text) ? '\r' : '\n',
    step({ data, errors, meta }) {
      const written = text.slice(start, meta.cursor);
      const cells = /(?<!")\r\n$/.test(written) ? data.with(-1, data.at(-1)?.replace(/\r$/, '') ?? '') : data;
      const row = { line, cells, text: written };
      rows.push(row);
      if (errors.length > 0) badLine ??= line;
      line += row.text.match(/\r\n?|\n/g)?.length ?? 0;
      start = meta.cursor;
    },
  });
  return { rows, badLine };
}

function cellEnd(text: string, start: number, cell: string): number {
  return start + (text[start] === '"' ? `"${cell.replaceAll('"', '""')}"` : cell).length;
}
