using PbPortal.Elections.Model;
using static PbPortal.Elections.Demo.DemoProject;

namespace PbPortal.Elections.Demo;

/// <summary>
/// The projects of the demo's published election. Sport has the largest following and the dearest projects, so counting
/// by most votes spends nearly everything on it, and MTC does not.
/// </summary>
internal static class LastYear
{
    private static readonly DemoProject[] CityWide =
    [
        new(
            "An all-weather football pitch",
            240_000,
            Sport,
            "Town stadium",
            "Artificial turf and floodlights, for clubs, schools and free play."
        )
        {
            Appeal = 2.2,
        },
        new(
            "A heated outdoor pool",
            195_000,
            Sport,
            "Abbey Park lido",
            "Solar heating that keeps the lido open from April to October."
        )
        {
            Appeal = 2,
        },
        new(
            "A climbing wall",
            70_000,
            Sport,
            "Leisure centre",
            "A free outdoor wall with routes for beginners and children."
        )
        {
            Appeal = 0.6,
        },
        new(
            "A pocket forest",
            38_000,
            Green,
            "Former bus depot",
            "Nine hundred native saplings, planted close together by schools."
        )
        {
            Appeal = 1.3,
        },
        new("Restore the park pond", 64_000, Green, "Abbey Park", "Dredging, reed beds and a deck for pond dipping."),
        new(
            "Nest boxes for swifts and bats",
            8_000,
            Green,
            "Public buildings",
            "Two hundred boxes under the eaves of schools and the town hall."
        )
        {
            Appeal = 0.7,
        },
        new(
            "Covered bicycle parking",
            45_000,
            Streets,
            "Station forecourt",
            "A lit, roofed rack for 180 bicycles, with a pump and tools."
        )
        {
            Appeal = 1.2,
        },
        new(
            "Dropped kerbs at forty crossings",
            56_000,
            Streets,
            "Town centre",
            "Level crossings with tactile paving, chosen with wheelchair users."
        ),
        new(
            "Shade for playgrounds",
            36_000,
            Children,
            "Eight playgrounds",
            "Sails and young trees over the sandpits and slides."
        )
        {
            Appeal = 1.2,
        },
        new(
            "Instruments for school bands",
            29_000,
            Children,
            "All primary schools",
            "Eighty instruments to borrow, so that any child can learn one."
        ),
        new(
            "A library van",
            82_000,
            Culture,
            "Twenty stops",
            "An electric van that brings books to outlying streets and care homes."
        ),
        new("A light show on the castle", 110_000, Culture, "Castle", "Projections on the walls on winter weekends.")
        {
            Appeal = 0.35,
        },
        new(
            "Accessible toilets at the market",
            58_000,
            Care,
            "Market Square",
            "Free toilets with a hoist and an adult changing bench."
        )
        {
            Appeal = 1.2,
        },
    ];

    private static readonly DemoProject[] Northfield =
    [
        new(
            "New changing rooms",
            92_000,
            Sport,
            "Heath playing fields",
            "Warm changing rooms with showers, in place of two old containers."
        )
        {
            Appeal = 2,
        },
        new(
            "A toddlers' playground",
            34_000,
            Children,
            "Tower Lane",
            "A fenced corner with low swings and a playhouse."
        )
        {
            Appeal = 1.3,
        },
        new(
            "Fruit trees on the green",
            11_000,
            Green,
            "Northfield Green",
            "Thirty apple, pear and plum trees of old local kinds."
        ),
        new(
            "A crossing by the surgery",
            28_000,
            Streets,
            "Heath Road",
            "A zebra crossing with an island, between the surgery and the bus stop."
        ),
        new(
            "Book-swap cabinets",
            6_000,
            Culture,
            "Five street corners",
            "Weatherproof shelves: take a book, leave a book."
        )
        {
            Appeal = 0.7,
        },
        new(
            "Handrails on the hill steps",
            19_000,
            Care,
            "Quarry Steps",
            "Rails on both sides, and two landings with seats."
        ),
    ];

    private static readonly DemoProject[] Riverside =
    [
        new(
            "A boathouse for the rowing club",
            85_000,
            Sport,
            "Old Wharf",
            "Room for twenty boats, with free trial days each month."
        )
        {
            Appeal = 1.8,
        },
        new(
            "Floating reed islands",
            23_000,
            Green,
            "Canal basin",
            "Planted rafts that clean the water and shelter young fish."
        )
        {
            Appeal = 1.2,
        },
        new(
            "A ramp to Mill Bridge",
            42_000,
            Streets,
            "Mill Bridge",
            "A gentle ramp beside the steps, for prams, wheelchairs and bicycles."
        )
        {
            Appeal = 1.2,
        },
        new("A school garden", 14_000, Children, "Riverside School", "Beds, a greenhouse and an outdoor classroom."),
        new(
            "A history trail",
            12_000,
            Culture,
            "Along the river",
            "Ten boards with old photographs of the mills and the ferry."
        )
        {
            Appeal = 0.7,
        },
        new(
            "Lifebuoys and ladders",
            17_000,
            Care,
            "Quay walls",
            "A lifebuoy and a ladder every hundred metres along the quay."
        ),
    ];

    public static IEnumerable<DemoProject> Ideas => CityWide.Concat(Northfield).Concat(Riverside);

    public static Budget[] Budgets() =>
        [
            DemoProject.Budget("City-wide", null, 450_000, 2000, 1, CityWide),
            DemoProject.Budget(nameof(Northfield), nameof(Northfield), 100_000, 1000, 101, Northfield),
            DemoProject.Budget(nameof(Riverside), nameof(Riverside), 100_000, 1000, 201, Riverside),
        ];
}
