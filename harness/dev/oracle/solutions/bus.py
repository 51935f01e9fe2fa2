def gen_stops_D(psgD):
    people = psgD.values()
    return {stop: [person[0] for person in people if person[3] == stop] for *_, stop in people}


def sort_stops_D(stpD):
    for stop in stpD:
        stpD[stop] = sorted(stpD[stop])


def upd_dest_D(psgD, name, newdest):
    found = next((key for key in psgD if psgD[key][0] == name), ())
    if found:
        psgD[found] = psgD[found][:3] + (newdest,)
    return found, newdest


def sort_pass_L(psgD):
    return sorted(psgD.values(), key=lambda person: (person[3], -person[1], person[0]))
