import { round } from 'docgrade/python';

/** The term that follows `x1` and `x2` in the succession with parameter `k`. */
export function kpi_next_term(x1: number, x2: number, k: number): number {
  return (k * Math.PI) / (1 + Math.sqrt(x1 ** 2 + x2 ** 2));
}

/** The fifth term of the succession that starts with `x1` and `x2`, rounded to 4 decimals. */
export function kpi_term5(x1: number, x2: number, k: number): number {
  const x3 = kpi_next_term(x1, x2, k);
  const x4 = kpi_next_term(x2, x3, k);
  return round(kpi_next_term(x3, x4, k), 4);
}
