from itertools import accumulate


def fill_up(capacity, Lc):
    short = sum(level < capacity for level in accumulate(Lc))
    return (False, 0) if short == len(Lc) else (True, short + 1)


def select_full(tL):
    return [(name, fill_up(capacity, water)[1]) for name, capacity, water in tL if sum(water) >= capacity]


def update_full(tL):
    for tank in tL:
        room, kept = tank[1], []
        for water in tank[2]:
            if room > 0:
                kept.append(min(water, room))
                room -= water
        tank[2] = kept
