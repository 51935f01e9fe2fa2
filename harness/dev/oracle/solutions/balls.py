from collections import defaultdict


def ballsD_inv(id_city_D, id_balls_D):
    dances = sorted({dance for liked in id_balls_D.values() for dance in liked})
    return {dance: [person for person in id_city_D if dance in id_balls_D.get(person, [])] for dance in dances}


def ballsD_gen(id_city_D, id_balls_D):
    cities = defaultdict(list)
    for person, liked in id_balls_D.items():
        cities[id_city_D[person] if person in id_city_D else 'X'] += [(person, dance) for dance in liked]
    return {city: pairs for city, pairs in cities.items() if pairs}


def ballsD_sort(balls_D):
    for city, pairs in balls_D.items():
        balls_D[city] = sorted(pairs, key=lambda pair: pair[::-1])
