def ebill_check(GasP, RenewEP, Consum, Day):
    faults = (min(GasP, RenewEP) < 0, Consum < 1, Day not in range(1, 8))
    return any(faults), int('%d%d%d' % faults)


def ebill_eval(GasP, RenewEP, Consum, Day):
    discount = 0
    if GasP <= 2 * RenewEP:
        bill = Consum * max(GasP, RenewEP)
        if Consum > 100:
            discount = 15
    else:
        bill = Consum * (GasP + RenewEP)
        if 10 <= Consum < 100:
            discount = 10
        elif Consum >= 100:
            discount = 25
    bill -= bill * discount / 100
    if Day in (6, 7):
        bill /= 2
    return int(bill)


def ebill_calc(GasP, RenewEP, Consum, Day):
    check = ebill_check(GasP, RenewEP, Consum, Day)
    if check[0]:
        return check
    return False, ebill_eval(GasP, RenewEP, Consum, Day)
