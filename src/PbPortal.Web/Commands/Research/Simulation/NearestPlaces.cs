namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>
/// Finds the places nearest to a point. The city is cut into cells, and a cell remembers the few places that can be
/// among the nearest to any point in it. The size of the cells changes only the speed, never the answer.
/// </summary>
internal sealed class NearestPlaces
{
    private readonly Place[] places;
    private readonly int wanted;
    private readonly int side;
    private readonly int[]?[] cells;

    /// <param name="places">To choose from.</param>
    /// <param name="wanted">How many to find each time; no more than there are.</param>
    /// <param name="searches">About how many searches will follow: more of them pay for smaller cells.</param>
    public NearestPlaces(Place[] places, int wanted, int searches)
    {
        this.places = places;
        this.wanted = wanted;
        side = Math.Clamp((int)Math.Sqrt(searches / 64.0), 1, 256);
        cells = new int[]?[side * side];
    }

    /// <summary>
    /// Gives the indexes of the nearest places and their squared distances, nearest first. Ties go to the lower index.
    /// </summary>
    public void Find(Place point, int[] nearest, double[] squares)
    {
        var column = Band(point.X);
        var row = Band(point.Y);
        ref var candidates = ref cells[(row * side) + column];
        candidates ??= Candidates(column, row);
        Choose(candidates, point, nearest, squares);
    }

    private int Band(double coordinate) => Math.Clamp((int)((coordinate + 0.5) * side), 0, side - 1);

    private int[] Candidates(int column, int row)
    {
        var middle = new Place(((column + 0.5) / side) - 0.5, ((row + 0.5) / side) - 0.5);
        var squares = new double[wanted];
        Choose([.. Enumerable.Range(0, places.Length)], middle, new int[wanted], squares);

        // A point is within half a diagonal of the middle, so its nearest places are within a whole diagonal of the
        // middle's.
        var limit = Math.Sqrt(squares[^1]) + (1.5 / side);
        return
        [
            .. Enumerable
                .Range(0, places.Length)
                .Where(i => places[i].SquaredDistanceTo(middle) <= limit * limit)
                .OrderBy(i => places[i].SquaredDistanceTo(middle)),
        ];
    }

    private void Choose(int[] candidates, Place point, int[] nearest, double[] squares)
    {
        var found = 0;
        foreach (var candidate in candidates)
        {
            var square = places[candidate].SquaredDistanceTo(point);
            var slot = found;
            while (
                slot > 0
                && (square < squares[slot - 1] || (square == squares[slot - 1] && candidate < nearest[slot - 1]))
            )
            {
                if (slot < wanted)
                {
                    squares[slot] = squares[slot - 1];
                    nearest[slot] = nearest[slot - 1];
                }

                slot--;
            }

            if (slot < wanted)
            {
                squares[slot] = square;
                nearest[slot] = candidate;
                found += found < wanted ? 1 : 0;
            }
        }
    }
}
