def solargen_extract(filename):
    with open(filename) as file:
        rows = [line.strip().split(';') for line in file]
    return [row[:1] + [float(x) for x in row[3:] if x != '*'] for row in rows if row[2] == 'on']


def solargen_sum(solargen_L):
    measures = {}
    for panel in solargen_L:
        measures.setdefault(panel[0], []).extend(panel[1:])
    return {group: [sum(values, 0.0), len(values)] for group, values in measures.items()}


def solargen_sort(sum_D):
    rows = [(group, round(total / count, 3), total, count) for group, (total, count) in sum_D.items()]
    return sorted(rows, key=lambda row: (-int(row[1]), row[3], -row[2]))


def solargen_write(ls, filename):
    with open(filename, 'w') as file:
        for row in ls:
            print(*row, sep=';', file=file)
    return len(ls)
