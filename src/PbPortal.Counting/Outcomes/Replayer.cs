using System.Runtime.InteropServices;
using PbPortal.Counting.Money;

namespace PbPortal.Counting.Outcomes;

/// <summary>
/// Follows ballots through a transcript, from its factors alone. It visits only the rounds that touch the ballot.
/// </summary>
internal sealed class Replayer
{
    private readonly Transcript transcript;

    // What happened to projects, in order. A project meets at most two of these: it stops running, and may then get a
    // second turn.
    private readonly List<Move> moves = [];
    private readonly List<int>[] movesOf;

    // The moves that touch the ballot: each one's place in the upper half, so that they sort, and its points below.
    private readonly List<long> due = [];
    private readonly List<Payment> payments = [];

    public Replayer(Transcript transcript)
    {
        this.transcript = transcript;
        movesOf = [.. transcript.Projects.Select(_ => new List<int>())];
        for (var number = 0; number < transcript.Rounds.Count; number++)
        {
            var round = transcript.Rounds[number];
            var cost = transcript.Projects[round.Project].Cost;
            var charge = Charge.Of(round.Kind, transcript.Options, cost, round.Factor ?? 0, round.LoneFactor ?? 0);
            AddMove(number, round.Project, charge, inHand: true);
            foreach (var rival in round.Excluded)
            {
                AddMove(number, rival, charge is null ? null : Charge.Nothing, inHand: false);
            }
        }
    }

    /// <summary>
    /// The payments of a ballot that marks no project twice and none that is struck. They last until the next call.
    /// </summary>
    public ReadOnlySpan<Payment> Follow(ReadOnlySpan<Mark> marks)
    {
        var purse = transcript.Purse;
        var runningPoints = 0.0;
        due.Clear();
        payments.Clear();
        foreach (var mark in marks)
        {
            runningPoints += mark.Points;
            foreach (var move in movesOf[mark.Project])
            {
                due.Add(((long)move << 32) | (uint)mark.Points);
            }
        }

        due.Sort();
        foreach (var packed in due)
        {
            var move = moves[(int)(packed >> 32)];
            var points = (int)packed;
            var holding = move.WasRunning ? Charge.Holding(purse, points, runningPoints) : 0;
            var paid = 0.0;
            if (move.WasRunning && move.Charge is { } charge)
            {
                paid = charge.On(purse, points, runningPoints);
                purse -= paid;
                runningPoints -= points;
            }

            if (move.InHand)
            {
                payments.Add(new Payment(move.Round, move.Project, holding, paid, purse));
            }
        }

        return CollectionsMarshal.AsSpan(payments);
    }

    private void AddMove(int round, int project, Charge? charge, bool inHand)
    {
        moves.Add(new Move(round, project, charge, WasRunning: movesOf[project].Count == 0, inHand));
        movesOf[project].Add(moves.Count - 1);
    }

    private sealed record Move(int Round, int Project, Charge? Charge, bool WasRunning, bool InHand);
}
