import { readFileSync, writeFileSync } from 'node:fs';
import { formatFloat } from 'docgrade/python';

/** By product code. */
export type Stock = Map<string, readonly [quantity: number, date: string]>;
export type OrderCounts = [served: number, errors: number];

function readLines(filename: string): string[] {
  return readFileSync(filename, 'utf8')
    .split('\n')
    .filter((line) => line !== '');
}

function writeLines(filename: string, lines: string[]): void {
  writeFileSync(filename, lines.map((line) => `${line}\n`).join(''));
}

/** Takes an order out of the stock. If it cannot be served, returns its line for the errors file instead. */
function serve(order: string, stock: Stock, date: string): string | undefined {
  const items = order.split(',');
  if (items.length !== 2) return `OrderError: ${order}`;

  const [code, quantity] = items as [string, string];
  const product = stock.get(code);
  if (product === undefined) return `ProdNotFoundError: ${order}`;

  const [available] = product;
  const wanted = Number(quantity);
  if (wanted > available) return `StockNotEnoughError: ${code},${formatFloat(available)},${formatFloat(wanted)}`;

  stock.set(code, [available - wanted, date]);
  return undefined;
}

/** Serves a day's orders from a stocks file, and writes `stocks-DATE.txt` and `errors-DATE.txt`. */
export function stock_update(stkFn: string, ordFn: string, date: string): OrderCounts {
  const stock = gen_stkD(stkFn);
  const counts = upd_stkD(stock, ordFn, date);
  write_stkD(stock, date);
  return counts;
}

/** Reads a stocks file, whose lines are like `CLI,12.0,01-11-24`. */
export function gen_stkD(stkFn: string): Stock {
  const stock: Stock = new Map();
  for (const line of readLines(stkFn)) {
    const [code, quantity, date] = line.split(',') as [string, string, string];
    stock.set(code, [Number(quantity), date]);
  }
  return stock;
}

/** Takes the orders of a file out of `stkD`, one by one, and lists those that fail in `errors-DATE.txt`. */
export function upd_stkD(stkD: Stock, ordFn: string, date: string): OrderCounts {
  const orders = readLines(ordFn);
  const errors: string[] = [];
  for (const order of orders) {
    const error = serve(order, stkD, date);
    if (error !== undefined) errors.push(error);
  }
  writeLines(`errors-${date}.txt`, errors);
  return [orders.length - errors.length, errors.length];
}

/** Writes the stock to `stocks-DATE.txt`, in the form of a stocks file. */
export function write_stkD(stkD: Stock, date: string): void {
  const lines = [...stkD].map(([code, [quantity, updated]]) => `${code},${formatFloat(quantity)},${updated}`);
  writeLines(`stocks-${date}.txt`, lines);
}
