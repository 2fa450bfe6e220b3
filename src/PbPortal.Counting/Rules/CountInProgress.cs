using PbPortal.Counting.Money;

namespace PbPortal.Counting.Rules;

/// <summary>
/// A count under way. A rule reads the standings and names a step; this carries it out and writes it down.
/// </summary>
internal sealed class CountInProgress
{
    private readonly List<Round> rounds = [];
    private readonly List<int> funded = [];
    private readonly Progress[] progress;
    private int? mainRounds;
    private double held;

    /// <summary>Starts a count, and funds the projects that cost nothing.</summary>
    public CountInProgress(PreparedContest contest, double purse)
    {
        Contest = contest;
        Purses = new Purses(contest.Ballots, purse);
        Left = contest.Budget;
        progress = new Progress[contest.Costs.Length];
        var running = new List<int>(progress.Length);
        for (var project = 0; project < progress.Length; project++)
        {
            var barred = contest.Barred(project);
            progress[project] = new Progress
            {
                Fate = barred ?? Fate.DidNotFit,
                Running = barred is null,
                Open = barred is null,
            };
            if (barred is null)
            {
                running.Add(project);
            }
        }

        Running = [.. running];
        held = UpdateStandings(Running.Length);
        foreach (var project in FreeProjects(contest))
        {
            Take(StepKind.Free, new Pick(project));
        }

        for (var i = 0; i < Running.Length; i++)
        {
            progress[Running[i]].FirstSupport = Support[i];
        }
    }

    public PreparedContest Contest { get; }

    public Purses Purses { get; }

    public long Left { get; private set; }

    /// <summary>
    /// The running projects in list order. This array and the next two go into the transcript: never write to them.
    /// </summary>
    public int[] Running { get; private set; }

    public double[] Support { get; private set; } = [];

    public double[] Reach { get; private set; } = [];

    /// <summary>The projects that are funded before the first round, in that order.</summary>
    public static List<int> FreeProjects(PreparedContest contest)
    {
        var free = new List<int>();
        for (var project = 0; project < contest.Costs.Length; project++)
        {
            if (contest.Costs[project] == 0 && contest.Barred(project) is null)
            {
                free.Add(project);
            }
        }

        free.Sort(new TieOrder(contest).Compare);
        var funded = new List<int>();
        foreach (var project in free)
        {
            if (!Array.Exists(contest.Rivals[project], funded.Contains))
            {
                funded.Add(project);
            }
        }

        return funded;
    }

    /// <summary>Gives a project its turn in a list: funds it if it fits, unless a rival has ruled it out.</summary>
    public void Offer(StepKind kind, Pick pick)
    {
        if (progress[pick.Project].Open)
        {
            Take(Contest.Costs[pick.Project] <= Left ? kind : StepKind.Skipped, pick);
        }
    }

    /// <summary>Carries out one round.</summary>
    public void Take(StepKind kind, Pick pick, double? factor = null, double? loneFactor = null)
    {
        var project = pick.Project;
        var running = Running;
        var support = Support;
        var reach = Reach;
        var funds = kind is not (StepKind.Eliminated or StepKind.Skipped);
        var cost = funds ? Contest.Costs[project] : 0;
        var charge = Charge.Of(kind, Contest.Options, cost, factor ?? 0, loneFactor ?? 0);
        var excluded = funds ? OpenRivals(project) : [];
        var stillRunning = running.Length;
        var (paid, exhausted) = Stop(project, charge, ref stillRunning);
        Settle(project, kind);
        foreach (var rival in excluded)
        {
            exhausted += Stop(rival, charge is null ? null : Charge.Nothing, ref stillRunning).Exhausted;
            progress[rival].Fate = Fate.LostToRival;
            progress[rival].Round = rounds.Count;
            progress[rival].Open = false;
        }

        Left -= cost;
        var allSupport = UpdateStandings(stillRunning);
        if (charge is not null)
        {
            held = allSupport;
        }

        rounds.Add(
            new Round
            {
                Project = project,
                Kind = kind,
                Running = running,
                Support = support,
                Reach = reach,
                Factor = factor,
                LoneFactor = loneFactor,
                Paid = paid,
                FromRemainder = factor is null ? cost - paid : 0,
                Exhausted = exhausted,
                Held = held,
                Left = Left,
                Tie = pick.Tie,
                Excluded = excluded,
            }
        );
    }

    public void LeaveTheRestUnreached()
    {
        foreach (var project in Running)
        {
            progress[project].Fate = Fate.NotReached;
        }
    }

    public void EndMainPhase()
    {
        if (mainRounds is null)
        {
            foreach (var project in Running)
            {
                NoteLastStanding(project);
            }

            mainRounds = rounds.Count;
        }
    }

    /// <summary>Ends the count. Nothing may be called afterwards.</summary>
    public Transcript Finish()
    {
        EndMainPhase();
        Purses.Close();
        var projects = new ProjectResult[progress.Length];
        for (var project = 0; project < projects.Length; project++)
        {
            var candidate = Contest.Original.Projects[project];
            var state = progress[project];
            projects[project] = new ProjectResult
            {
                Id = candidate.Id,
                Cost = candidate.Cost,
                RivalGroup = string.IsNullOrEmpty(candidate.RivalGroup) ? null : candidate.RivalGroup,
                Supporters = Contest.Supporters[project],
                Points = Contest.Points[project],
                Fate = state.Fate,
                Round = state.Round,
                FirstSupport = state.FirstSupport,
                LastSupport = state.LastSupport,
                LastReach = state.LastReach,
            };
        }

        return new Transcript
        {
            Engine = Counter.Version,
            Options = Contest.Options,
            Budget = Contest.Budget,
            Ballots = Contest.Ballots.Count,
            SetAside = Contest.Ballots.Blank,
            Purse = Purses.Start,
            Projects = projects,
            Rounds = rounds,
            MainRounds = mainRounds ?? rounds.Count,
            Funded = funded,
            Spent = Contest.Budget - Left,
        };
    }

    private int[] OpenRivals(int project) =>
        Contest.Rivals[project].Length == 0
            ? []
            : Array.FindAll(Contest.Rivals[project], rival => rival != project && progress[rival].Open);

    private (double Paid, double Exhausted) Stop(int project, Charge? charge, ref int stillRunning)
    {
        if (!progress[project].Running)
        {
            return (0, 0);
        }

        if (mainRounds is null)
        {
            NoteLastStanding(project);
        }

        progress[project].Running = false;
        stillRunning--;
        return charge is { } due ? Purses.Remove(project, due) : (0, 0);
    }

    private void Settle(int project, StepKind kind)
    {
        ref var state = ref progress[project];
        state.Open = kind == StepKind.Eliminated;
        if (kind == StepKind.Skipped)
        {
            state.Round ??= rounds.Count;
            return;
        }

        state.Round = rounds.Count;
        state.Fate = kind == StepKind.Eliminated ? Fate.Eliminated : Fate.Funded;
        if (state.Fate == Fate.Funded)
        {
            funded.Add(project);
        }
    }

    private void NoteLastStanding(int project)
    {
        var place = Array.IndexOf(Running, project);
        progress[project].LastSupport = Support[place];
        progress[project].LastReach = Reach[place];
    }

    /// <summary>
    /// Replaces the standings with those of the projects that are still running, and returns all their support.
    /// </summary>
    private double UpdateStandings(int count)
    {
        var running = new int[count];
        var support = new double[count];
        var reach = new double[count];
        var place = 0;
        var sum = 0.0;
        foreach (var project in Running)
        {
            if (progress[project].Running)
            {
                running[place] = project;
                (support[place], reach[place]) = Purses.Standing(project);
                sum += support[place];
                place++;
            }
        }

        Running = running;
        Support = support;
        Reach = reach;
        return sum;
    }

    private struct Progress
    {
        public bool Running;

        /// <summary>Running, or eliminated and waiting for its turn in the remainder phase.</summary>
        public bool Open;
        public Fate Fate;
        public int? Round;
        public double FirstSupport;
        public double LastSupport;
        public double LastReach;
    }
}
