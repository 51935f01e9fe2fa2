import math


def kpi_next_term(x1, x2, k):
    return k * math.pi / (1 + math.hypot(x1, x2))


def kpi_term5(x1, x2, k):
    terms = [x1, x2]
    while len(terms) < 5:
        terms.append(kpi_next_term(terms[-2], terms[-1], k))
    return round(terms[4], 4)
