def cafeta_total_update(total_drink, total_food, item, drinks, foods):
    units, name, price = item.split()
    if f' {name} ' in f' {drinks} ':
        total_drink += int(units) * float(price)
    elif f' {name} ' in f' {foods} ':
        total_food += int(units) * float(price)
    return total_drink, total_food


def cafeta_total_calc(order, drinks, foods):
    totals = (0.0, 0.0)
    for item in order.removesuffix('.').split(','):
        totals = cafeta_total_update(*totals, item.strip(), drinks, foods)
    return 'The drinks total is {}€ and the foods total is {}€.'.format(*(round(total, 2) for total in totals))
