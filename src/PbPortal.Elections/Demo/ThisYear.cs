using PbPortal.Elections.Model;
using static PbPortal.Elections.Demo.DemoProject;

namespace PbPortal.Elections.Demo;

/// <summary>The projects of the demo's open election.</summary>
internal static class ThisYear
{
    private static readonly DemoProject[] CityWide =
    [
        new(
            "Two hundred street trees",
            96_000,
            Green,
            "Station Road and six side streets",
            "Limes and field maples along the streets that get hottest in summer. "
                + "The cost includes three years of watering."
        ),
        new(
            "A safe cycle route to the station",
            210_000,
            Streets,
            "Market Square to the station",
            "A kerb-protected lane of 1.4 km, "
                + "with its own signals at the two junctions where most cyclists have been hurt."
        ),
        new(
            "The library open on Sundays",
            48_000,
            Culture,
            "Central Library",
            "Sunday opening from 10:00 to 17:00 for two years, with study places and a story hour for small children."
        ),
        new(
            "A playground for every child",
            135_000,
            Children,
            "Abbey Park",
            "Play equipment that children with and without disabilities can use together:\n\n"
                + "- a roundabout and a swing for wheelchairs\n"
                + "- a quiet corner with sand and water\n- a firm, soft surface throughout"
        ),
        new(
            "Drinking fountains",
            27_000,
            Care,
            "Nine squares and parks",
            "Nine frost-proof fountains, each with a tap for bottles and a bowl for dogs."
        ),
        new(
            "A skate park at the old gasworks",
            160_000,
            Sport,
            "Gasworks yard",
            "A concrete bowl and street course, lit until 22:00 and designed with local skaters. "
                + "It needs the same plot as the orchard."
        )
        {
            RivalGroup = "Gasworks yard",
        },
        new(
            "An orchard at the old gasworks",
            74_000,
            Green,
            "Gasworks yard",
            "Sixty fruit trees in clean soil, with picnic tables. Anyone may pick the fruit. "
                + "It needs the same plot as the skate park."
        )
        {
            RivalGroup = "Gasworks yard",
        },
        new(
            "Defibrillators and first-aid classes",
            33_000,
            Care,
            "Twelve public buildings",
            "Twelve defibrillators in outdoor cabinets, and free evening classes for 400 residents."
        ),
        new(
            "Open-air cinema",
            22_000,
            Culture,
            "Castle meadow",
            "Ten free screenings in July and August, with subtitles and deckchairs. Residents choose the films."
        ),
        new(
            "Benches on the way to the shops",
            18_500,
            Care,
            "Town centre",
            "Twenty-five benches with backs and armrests, so that nobody has to walk more than 150 m without a rest."
        ),
        new(
            "Floodlights for the running track",
            88_000,
            Sport,
            "Town stadium",
            "Low-glare lights that keep the track open to everyone on winter evenings."
        ),
        new(
            "Wildflower verges",
            14_000,
            Green,
            "Ring road and Mill Lane",
            "Three hectares of mown grass sown with native flowers for bees and butterflies, and cut only twice a year."
        ),
        new(
            "A repair café and tool library",
            41_000,
            Culture,
            "Corn Exchange",
            "A workshop where volunteers help to mend bicycles, clothes and toasters, "
                + "and where anyone can borrow a drill or a ladder."
        ),
        new(
            "Raised crossings at five schools",
            115_000,
            Streets,
            "Five primary schools",
            "Crossings at pavement height, with better lighting, that slow the traffic where children cross."
        ),
    ];

    private static readonly DemoProject[] Northfield =
    [
        new(
            "A new floor for the community hall",
            52_000,
            Culture,
            "Northfield Hall",
            "A sprung wooden floor for dance classes, badminton and weddings."
        ),
        new(
            "Lighting for the Quarry Path",
            38_000,
            Streets,
            "Quarry Path",
            "Low lamps along the short cut to the bus stop, which brighten as people pass."
        ),
        new(
            "Allotments behind the water tower",
            29_000,
            Green,
            "Tower Lane",
            "Forty small plots with a shared shed and rainwater tanks. Six are raised beds."
        ),
        new(
            "A basketball court",
            61_000,
            Sport,
            "Heath Road",
            "A full-size court with seats, in place of the cracked tarmac behind the shops."
        ),
        new(
            "Homework club",
            24_000,
            Children,
            "Northfield School",
            "Free help and a warm snack on four afternoons a week, for two school years."
        ),
        new(
            "Shelters at four bus stops",
            32_000,
            Streets,
            "Heath Road",
            "Shelters with seats, lights and planted roofs at the windiest stops on route 6."
        ),
        new(
            "Lunch club for older neighbours",
            16_000,
            Care,
            "Northfield Hall",
            "A cooked lunch in company every Wednesday, with a lift for those who need one."
        ),
        new(
            "A mural for the underpass",
            9_500,
            Culture,
            "Railway underpass",
            "Pupils and an artist repaint the underpass with scenes from the old quarry."
        ),
    ];

    private static readonly DemoProject[] Riverside =
    [
        new(
            "Steps for swimming in the river",
            68_000,
            Sport,
            "Ferry Meadow",
            "Wide steps, a ramp, changing huts and a board that shows the day's water quality."
        ),
        new(
            "Mend the towpath",
            57_000,
            Streets,
            "Lock to Mill Bridge",
            "A level, drained surface for 900 m, fit for prams, wheelchairs and bicycles all year."
        ),
        new(
            "Rain gardens",
            34_000,
            Green,
            "Dyers Street",
            "Planted hollows that soak up heavy rain before it reaches the cellars."
        ),
        new(
            "A water playground",
            46_000,
            Children,
            "Mill Green",
            "Hand pumps, channels and sluices for children to dam and steer."
        ),
        new(
            "A bird hide in the reeds",
            12_500,
            Green,
            "Heron Marsh",
            "A timber hide with step-free access, and a nesting bank for kingfishers."
        ),
        new(
            "Secure bicycle lockers",
            21_000,
            Streets,
            "Wharf flats",
            "Lockers for 48 bicycles, for people who now carry theirs up the stairs."
        ),
        new(
            "Music on the wharf",
            15_000,
            Culture,
            "Old Wharf",
            "Eight free Sunday concerts by local bands and choirs."
        ),
        new(
            "An outdoor gym",
            26_000,
            Care,
            "Ferry Meadow",
            "Gentle equipment for balance and strength, with a weekly class for people over sixty."
        ),
    ];

    public static Budget[] Budgets() =>
        [
            DemoProject.Budget("City-wide", null, 500_000, 2200, 1, CityWide),
            DemoProject.Budget(nameof(Northfield), nameof(Northfield), 120_000, 1100, 101, Northfield),
            DemoProject.Budget(nameof(Riverside), nameof(Riverside), 120_000, 1100, 201, Riverside),
        ];
}
