def average(levels):
    total = count = 0
    for level in levels:
        if not level < 0:
            total += level
            count += 1
    return total / count


def same_as_first_average(stations, epsilon):
    averages = [average(station[1:]) for station in stations]
    return sum(abs(averages[0] - other) < epsilon for other in averages)


def under_threshold(levels, so2):
    return any(0 <= level < so2 for level in levels)


def under_threshold_station(stations, so2):
    return next((station[0] for station in stations if under_threshold(station[1:], so2)), '')
