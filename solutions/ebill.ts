const MONDAY = 1;
const SATURDAY = 6;
const SUNDAY = 7;

/** Whether the data has errors, and their code: 100 for a price, plus 10 for the consumption, plus 1 for the day. */
export function ebill_check(
  GasP: number,
  RenewEP: number,
  Consum: number,
  Day: number,
): [error: boolean, code: number] {
  let code = 0;
  if (GasP < 0 || RenewEP < 0) code += 100;
  if (Consum <= 0) code += 10;
  if (Day < MONDAY || Day > SUNDAY) code += 1;
  return [code !== 0, code];
}

/** The price of a kWh, with the discount that the consumption earns. */
function unitPrice(gas: number, renewable: number, consumption: number): number {
  if (gas > 2 * renewable) {
    const price = gas + renewable;
    if (consumption >= 100) return price * 0.75;
    return consumption >= 10 ? price * 0.9 : price;
  }
  const price = Math.max(gas, renewable);
  return consumption > 100 ? price * 0.85 : price;
}

/** The integer part of the bill, for valid data. Days run from 1, Monday, to 7. */
export function ebill_eval(GasP: number, RenewEP: number, Consum: number, Day: number): number {
  const amount = Consum * unitPrice(GasP, RenewEP, Consum);
  return Math.trunc(Day >= SATURDAY ? amount / 2 : amount);
}

/** `true` and the error code if the data has errors; otherwise `false` and the integer part of the bill. */
export function ebill_calc(
  GasP: number,
  RenewEP: number,
  Consum: number,
  Day: number,
): [error: boolean, value: number] {
  const [error, code] = ebill_check(GasP, RenewEP, Consum, Day);
  return [error, error ? code : ebill_eval(GasP, RenewEP, Consum, Day)];
}
