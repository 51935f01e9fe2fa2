import { formatFloat, round } from 'docgrade/python';

/**
 * The two totals after an item such as `'2 donut 1.55'`. `drinks` and `foods` are names separated by spaces;
 * a product that is in neither changes nothing.
 */
export function cafeta_total_update(
  total_drink: number,
  total_food: number,
  item: string,
  drinks: string,
  foods: string,
): [drinks: number, foods: number] {
  const [units, product, price] = item.split(' ') as [string, string, string];
  const cost = Number(units) * Number(price);
  // Whole names are compared: 'cafe' is a part of 'cafe_llet', but it is another product.
  if (drinks.split(' ').includes(product)) return [total_drink + cost, total_food];
  if (foods.split(' ').includes(product)) return [total_drink, total_food + cost];
  return [total_drink, total_food];
}

/** A sentence with the totals of an order's drinks and foods, each rounded to 2 decimals. */
export function cafeta_total_calc(order: string, drinks: string, foods: string): string {
  const items = order.slice(0, -1).split(', ');
  let drinkTotal = 0;
  let foodTotal = 0;
  for (const item of items) {
    [drinkTotal, foodTotal] = cafeta_total_update(drinkTotal, foodTotal, item, drinks, foods);
  }
  return `The drinks total is ${euros(drinkTotal)} and the foods total is ${euros(foodTotal)}.`;
}

function euros(amount: number): string {
  return `${formatFloat(round(amount, 2))}€`;
}
