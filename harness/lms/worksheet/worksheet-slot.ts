import type { CsvRow, CsvTable } from '../csv-table.ts';
import type { Submission } from '../submissions/layouts.ts';

/** Where one submission's mark goes. A team has a slot for each member. */
export interface Slot {
  submission: Submission;
  row: CsvRow;
  maximum: number;
  markColumn: number;
  commentColumn?: number;
}

/** A maximum as the platforms and Excel write it: `10`, `10.00`, `10,00`, `1.000,00`. */
export function maximumIn(table: CsvTable, row: CsvRow, column: number): number {
  const cell = row.cells[column]?.trim() ?? '';
  const title = table.header.cells[column];
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) {
    throw table.error(`"${cell}" under "${title}" can be read in two ways. Write it with two decimals.`, row);
  }
  const maximum = /^\d[\d.,\s]*$/.test(cell) ? Number(cell.replace(/[.,](?=.*[.,])|\s/g, '').replace(',', '.')) : 0;
  if (maximum > 0) return maximum;
  throw table.error(`the maximum under "${title}" must be a number above 0, not "${cell}"`, row);
}
