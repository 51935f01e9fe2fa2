def stock_update(stkFn, ordFn, date):
    stock = gen_stkD(stkFn)
    served, failed = upd_stkD(stock, ordFn, date)
    write_stkD(stock, date)
    return served, failed


def gen_stkD(stkFn):
    with open(stkFn) as file:
        rows = [line.strip().split(',') for line in file]
    return {pic: (float(quantity), date) for pic, quantity, date in rows}


def upd_stkD(stkD, ordFn, date):
    served = failed = 0
    with open(ordFn) as orders, open('errors-' + date + '.txt', 'w') as errors:
        for line in orders:
            pic, *rest = line.strip().split(',')
            if len(rest) != 1:
                code = 'OrderError'
            elif pic not in stkD:
                code = 'ProdNotFoundError'
            elif stkD[pic][0] < float(rest[0]):
                code = 'StockNotEnoughError'
                rest.insert(0, str(stkD[pic][0]))
            else:
                stkD[pic] = (stkD[pic][0] - float(rest[0]), date)
                served += 1
                continue
            errors.write(code + ': ' + ','.join([pic] + rest) + '\n')
            failed += 1
    return served, failed


def write_stkD(stkD, date):
    with open('stocks-' + date + '.txt', 'w') as file:
        for pic in stkD:
            print(pic, *stkD[pic], sep=',', file=file)
