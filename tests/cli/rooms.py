"""Which room an element is in, and how a companion that lends its rooms is lined up."""

import unittest

from geometry import Model, axes, block, point, polyline, representation
from solids import beyond, cut
from support import Case


class Building(Model):
    """Storeys are #20 and up, rooms #100 and up, and elements #500 and up."""

    def __init__(self, *levels, schema="IFC4"):
        super().__init__(schema)
        self.counts = {"room": 100, "element": 500}
        for number, level in enumerate(levels, 20):
            place = self.placement(number, axes((0, 0, level)))
            self.rooted(number, "IFCBUILDINGSTOREY", f"$,$,$,{place},$,$,.ELEMENT.,{level:f}")

    def take(self, kind):
        self.counts[kind] += 1
        return self.counts[kind] - 1

    def space(self, name, *representations):
        number = self.take("room")
        shape = f"{{IFCPRODUCTDEFINITIONSHAPE($,$,({','.join(representations)}))}}"
        place = self.placement(number, axes())
        return self.rooted(number, "IFCSPACE", f"'{name}',$,$,{place},{shape},$,.ELEMENT.,$,$")

    def room(self, name, low, high):
        return self.space(name, representation(block(low, high)))

    def thing(self, at, size=40, container=None):
        number = self.take("element")
        self.element(number, "IFCFLOWTERMINAL",
                     block(*([value + side * size / 2 for value in at] for side in (-1, 1))))
        if container:
            self.rooted(400000 + number, "IFCRELCONTAINEDINSPATIALSTRUCTURE",
                        f"$,$,(#{number}),#{container}")
        return self


def two_floors():
    return (Building(0, 3800, 7000).room("Office", (0, 0, 0), (5000, 5000, 2600))
            .room("Store", (5200, 0, 0), (9000, 5000, 2600))
            .room("Upstairs", (0, 0, 3800), (7000, 5000, 6400)))


class Rooms(Case):
    def rooms(self, model, companion=None):
        options = ("--with", self.write(str(companion), "other.ifc")) if companion else ()
        rows = self.value(self.write(str(model)), "list elements columns=room", options=options)
        return [row["room"] for row in rows]

    def assert_rooms(self, model, *cases, companion=None):
        for _, *thing in cases:
            model.thing(*thing)
        self.assertEqual(self.rooms(model, companion), [case[0] for case in cases])

    def test_voids_floors_and_walls(self):
        self.assert_rooms(
            two_floors(),
            ("Office", (2000, 2000, 3400)),            # high in the void
            ("Office", (2000, 2000, 3720), 150, 20),   # hung against the slab
            ("Upstairs", (2000, 2000, 3750), 20, 20),  # in the screed, whatever lists it
            ("Upstairs", (2000, 2000, 3600), 100, 21),
            ("Store", (8000, 2000, 3700)),             # no room above, but a storey
            (None, (8000, 2000, 4000)),                # on that storey's terrace
            ("Store", (5150, 2000, 3500)),             # over the wall
            ("Upstairs", (7100, 2000, 3900)),          # in the wall, and over the store
            ("Upstairs", (2000, 2000, 6900)),
            (None, (2000, 2000, 7300)),                # on the roof
            ("Office", (2000, 2000, -300), 100, 20),
            (None, (2000, 2000, -700)))

    def test_a_raised_floor_reaches_down_to_the_storey(self):
        for is_listed in True, False:
            model = Building(0, 4000, 8000).room("Office", (0, 0, 0), (5000, 5000, 2800))
            model.room("Servers", (0, 0, 4600), (5000, 5000, 7200))
            if is_listed:
                model.rooted(30, "IFCRELAGGREGATES", "$,$,#21,(#101)")
            for height in 3500, 4080, 4300:
                model.thing((1000, 1000, height))
            self.assertEqual(self.rooms(model), ["Office", "Servers", "Servers"])

    def test_a_level_for_the_ceiling_is_no_storey_of_the_room_above(self):
        for level in 2800, 2850, 3000:
            model = Building(0, level).room("Office", (0, 0, 0), (5000, 5000, 2800))
            self.assert_rooms(model.room("Upstairs", (0, 0, 3800), (5000, 5000, 6400)),
                              ("Office", (1000, 1000, level + 100)),
                              ("Upstairs", (1000, 1000, 3750), 20))

    def test_a_raised_floor_over_a_room_that_reaches_to_its_storey(self):
        model = Building(0, 4000).room("Office", (0, 0, 0), (5000, 5000, 4000))
        model.room("Servers", (0, 0, 4600), (5000, 5000, 7200))
        model.rooted(30, "IFCRELAGGREGATES", "$,$,#21,(#101)")
        self.assert_rooms(model, ("Servers", (1000, 1000, 4100)))

    def test_a_higher_ceiling_next_door_takes_nothing_from_a_void(self):
        model = Building(0, 4500).room("WC", (0, 0, 0), (2000, 2000, 2300))
        self.assert_rooms(model.room("Office", (2100, 0, 0), (6000, 2000, 3200)),
                          ("WC", (1900, 500, 3800)), ("Office", (2200, 500, 3800)))

    def test_the_architects_room_wins_over_a_placeholder_but_not_over_a_shaft(self):
        own = (Building().room("1", (100, 100, 0), (4900, 4900, 3800))
               .room("Shaft", (-900, 0, 0), (-100, 900, 3800)))
        self.assert_rooms(own, ("Office", (2000, 2000, 1000)), ("Office", (2000, 2000, 3000)),
                          ("Office", (2000, 2000, 1000), 40, 100), ("Shaft", (-300, 400, 1000)),
                          companion=two_floors())

    def test_an_area_gives_way_to_its_rooms_and_a_hall_does_not(self):
        model = two_floors().room("Flat", (-200, -200, 0), (12000, 5200, 3800))
        model.room("Hall", (20000, 0, 0), (40000, 9000, 8000))
        model.room("Booth", (20000, 0, 0), (23000, 3000, 2400))
        self.assert_rooms(model, ("Office", (5050, 2000, 1000)), ("Store", (8000, 2000, 3000)),
                          ("Store", (8000, 2000, 1000), 40, 103), ("Flat", (11000, 2000, 1000)),
                          ("Booth", (21000, 1000, 1000)), ("Hall", (23300, 1000, 1000)),
                          ("Hall", (21000, 1000, 6000)))

    def test_a_footprint_reaches_to_the_next_storey(self):
        corners = (0, 0), (6000, 0), (6000, 6000), (0, 6000)
        walls = [polyline(corners[i - 1], corners[i]) for i in (2, 0, 1, 3)]
        well = polyline((2000, 2000), (4000, 2000), (4000, 4000), (2000, 4000), (2000, 2000))
        for items in ([*walls, well], [f"{{IFCGEOMETRICCURVESET(({','.join(walls)},{well}))}}"]):
            model = Building(0, 5000).space("Ring", representation(*items, name="FootPrint"))
            self.assert_rooms(model, ("Ring", (1000, 1000, 4800)), (None, (1000, 1000, 5600)),
                              (None, (3000, 3000, 1000)))

    def test_a_line_there_and_back_is_no_part_of_a_footprint(self):
        stroke = polyline((1000, 1000), (2000, 1000), (1000, 1000))
        outline = polyline((0, 0), (6000, 0), (6000, 6000), (0, 6000), (0, 0))
        model = Building(0, 5000).space("Hall", representation(stroke, outline, name="FootPrint"))
        self.assert_rooms(model, ("Hall", (5000, 5000, 1000)), ("Hall", (1000, 5000, 1000)))

    def test_a_room_ends_at_the_roof_that_cuts_it(self):
        attic = cut(block((0, 0, 0), (8000, 4000, 8000)), beyond((8000, 0, 0), (1, 0, 1)))
        self.assert_rooms(Building().space("Attic", representation(attic)),
                          ("Attic", (1000, 2000, 6000)), (None, (7000, 2000, 6000)))

    def test_a_room_does_not_hold_what_a_solid_cuts_out_of_it(self):
        hall = cut(block((0, 0, 0), (9000, 5000, 2600)), block((0, 0, 0), (3000, 3000, 2600)),
                   block((7000, 0, 0), (9000, 2000, 2600)))
        model = Building().space("Hall", representation(hall))
        model.room("Wing", (-20000, -9000, 0), (2900, 2900, 2600))
        self.assert_rooms(model, ("Hall", (5000, 4000, 1000)), ("Wing", (1000, 1000, 1000)),
                          (None, (8500, 500, 1000)))
        self.assertIn("cut this spot out of Hall", self.do("model.ifc", "show #502"))

    def test_each_way_of_saying_where_a_model_lies(self):
        metre = "{IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)}"
        system = f"#4,{{IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,{metre})}}"
        architect = two_floors().add(30, f"IFCMAPCONVERSION({system},400000.,5600000.,50.,$,$,$)")

        def by_record(text):
            return Building(schema="IFC4X3_ADD2").add(30, text)

        def by_set(owner, **values):
            model = Building(schema="IFC2X3")
            model.rooted(29, "IFCSITE", "$,$,$,$,$,$,.ELEMENT.,$,$,$,$,$")
            reals = {name: f"IFCREAL({value:f})" for name, value in values.items()}
            sets = {"ePset_MapConversion": reals,
                    "ePSet_ProjectedCRS": {"MapUnit": "IFCIDENTIFIER('Metre')"}}
            for number, (name, members) in enumerate(sets.items(), 30):
                listed = ",".join(f"{{IFCPROPERTYSINGLEVALUE('{key}',$,{value},$)}}"
                                  for key, value in members.items())
                model.rooted(number, "IFCPROPERTYSET", f"'{name}',$,({listed})")
                model.rooted(number + 10, "IFCRELDEFINESBYPROPERTIES", f"$,$,(#{owner}),#{number}")
            return model

        def with_world(model, frame):
            return model.add(4, f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{frame},$)")

        turned = dict(Eastings=400008, Northings=5600000, OrthogonalHeight=50, XAxisAbscissa=0,
                      XAxisOrdinate=1)
        flat = f"{{IFCAXIS2PLACEMENT2D({point(-6000, 0)},$)}}"
        ways = {
            "rigid": (by_record(f"IFCRIGIDOPERATION({system},IFCLENGTHMEASURE(400006.),"
                                "IFCLENGTHMEASURE(5600000.),50.)"), (1000, 1000, 1000)),
            "scaled": (by_record(f"IFCMAPCONVERSIONSCALED({system},390000.,5600000.,50.,1.,0.,"
                                 "0.001,1.0007,1.,1.)"), (1e7, 1000, 1000)),
            "a set on the project": (by_set(1, **turned), (1000, 1000, 1000)),
            "a set on the site": (by_set(29, **turned), (1000, 1000, 1000)),
            "a world that is turned": (with_world(Building(), axes((1000, -6000, 0), x=(0, 1, 0))),
                                       (0, 1000, 1000)),
            "a flat world": (with_world(Building(), flat), (1000, 1000, 1000)),
            "drawn on the map": (Building(), (400007000, 5600001000, 51000)),
        }
        for name, (model, at) in ways.items():
            with self.subTest(name):
                self.assert_rooms(model, ("Store", at), companion=architect)


if __name__ == "__main__":
    unittest.main()
