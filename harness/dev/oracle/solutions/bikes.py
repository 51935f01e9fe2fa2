def bikeD_gen(id_city_D, id_bike_D):
    known = [person for person in id_bike_D if person in id_city_D]
    brands = [id_bike_D[person] for person in known]
    return {brand: [person for person in known if id_bike_D[person] == brand] for brand in brands}


def cityD_gen(id_city_D, id_bikes_D, brd):
    cities = {}
    for person in sorted(id_bikes_D, key=str):
        if brd in id_bikes_D[person]:
            cities.setdefault(id_city_D.get(person, 'Unknown'), []).append(person)
    return cities
