import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { InputError } from '../support/index.ts';
import { decodeText, unreadable } from '../support/node/index.ts';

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
  /** Those below the header that are not blank. */
  readonly rows: CsvRow[];

  /** Undefined if no separator gives a row that `isHeader` accepts. A title may come before that row. */
  static read(file: string, isHeader: (cells: string[]) => boolean): CsvTable | undefined {
    const bytes = readBytes(file);
    if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') {
      throw new InputError('this is a workbook or a zip. Save the sheet as "CSV UTF-8", and give that.', { file });
    }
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
    private allRows: CsvRow[],
    private readonly prefix: string,
  ) {
    this.rows = allRows.filter(({ line, cells }) => line > header.line && cells.some((cell) => cell.trim() !== ''));
  }

  /** Leaves out what a platform would refuse and nobody would miss: rows above the header, and ragged blank ones. */
  tidy(): void {
    const { header } = this;
    const fits = ({ cells }: CsvRow) => cells.length === header.cells.length;
    const ragged = this.rows.find((row) => !fits(row));
    if (ragged) {
      const counts = `the row has ${ragged.cells.length} fields and the header has ${header.cells.length}`;
      throw this.error(`${counts}, so the upload would be refused`, ragged);
    }
    this.allRows = this.allRows.filter((row) => row.line >= header.line && (fits(row) || /^[\r\n]*$/.test(row.text)));
  }

  error(problem: string, { line }: CsvRow = this.header): InputError {
    return new InputError(problem, { file: this.file, line });
  }

  set(row: CsvRow, column: number, value: string): void {
    if (row.cells[column] === value) return;
    const [start = 0, end] = this.spansOf(row)[column] ?? [];
    const written = Papa.unparse([[value]], { delimiter: this.separator, quotes: row.text[start] === '"' });
    row.text = row.text.slice(0, start) + written + row.text.slice(end);
    row.cells[column] = value;
  }

  /** The whole file, or only these columns of it. */
  write(columns?: number[]): string {
    const narrowed = (row: CsvRow) => {
      if (!columns || row.cells.length < this.header.cells.length) return row.text;
      const spans = this.spansOf(row);
      const cells = spans.filter((_, column) => columns.includes(column)).map((span) => row.text.slice(...span));
      return cells.join(this.separator) + row.text.slice(spans.at(-1)?.[1]);
    };
    return this.prefix + this.allRows.map(narrowed).join('');
  }

  /** Where each cell starts and ends in its row's text. */
  private spansOf({ cells, text }: CsvRow): [number, number][] {
    let next = 0;
    return cells.map((cell) => {
      const start = next;
      const end = start + (text[start] === '"' ? `"${cell.replaceAll('"', '""')}"` : cell).length;
      next = text.indexOf(this.separator, end) + 1;
      return [start, end];
    });
  }
}

/** The first column with one of these titles, in any letter case; -1 if there is none. */
export function columnOf(header: string[], titles: string[]): number {
  return header.findIndex((cell) => titles.some((title) => plainTitle(title) === plainTitle(cell)));
}

export function plainTitle(title: string): string {
  return title.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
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
