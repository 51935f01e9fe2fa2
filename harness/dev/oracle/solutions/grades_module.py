WEIGHTS = {0: 0.5, 1: 0.5 * 0.1, 2: 0.5 * 0.3, 3: 0.5 * 0.3, 4: 0.5 * 0.3}


def grd_xtr(s):
    _, found, after = s.partition('CAT')
    return int(after[0]) if found else 0, float(s.split()[-1].rstrip('.'))


def grd_clc(s):
    grades = dict(grd_xtr(sentence) for sentence in s.splitlines(keepends=True))
    average = sum(weight * grades[exam] for exam, weight in WEIGHTS.items())
    return 'Your weigthed average grade is ' + str(round(average, 2)) + '.'
