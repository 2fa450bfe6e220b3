using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Setup.Forms;
using PbPortal.Elections.Staff;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Tests.Staff.Permissions;

/// <summary>
/// A method of a service whose first parameter is an <see cref="Actor"/>, with arguments that would do something.
/// </summary>
internal sealed class StaffAction(MethodInfo method)
{
    private static readonly PbFile File = PbReader
        .Read(
            """
        META
        key;value
        budget;100
        vote_type;approval
        PROJECTS
        project_id;cost
        1;50
        2;40
        3;30
        4;20
        VOTES
        voter_id;vote
        1;2
        """u8.ToArray()
        )
        .File!;

    /// <summary>All of them, but for the two classes that answer questions about rights instead of acting.</summary>
    public static IReadOnlyList<StaffAction> All { get; } =
    [
        .. from assembly in (Assembly[])[typeof(Actor).Assembly, typeof(AdminGate).Assembly]
        from type in assembly.GetTypes().Except([typeof(Access), typeof(AdminGate)])
        where !type.IsDefined(typeof(CompilerGeneratedAttribute)) && !type.IsAssignableTo(typeof(Delegate))
        from method in type.GetMethods(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly
        )
        where !method.IsPrivate && !method.IsSpecialName && !method.IsDefined(typeof(CompilerGeneratedAttribute))
        where method.GetParameters() is [var first, ..] && first.ParameterType == typeof(Actor)
        select new StaffAction(method),
    ];

    public string Name => $"{method.DeclaringType!.Name}.{method.Name.Replace("Async", "", StringComparison.Ordinal)}";

    /// <summary>The parameters that name something inside the election which the action is given.</summary>
    public IEnumerable<string> IdParameters(Stage stage) =>
        method.GetParameters().Any(parameter => parameter.Name == "electionId")
            ? method
                .GetParameters()
                .Where(parameter => Id(parameter, stage) is not null)
                .Select(parameter => parameter.Name!)
            : [];

    /// <summary>
    /// Takes the action, and returns its value. The parameter in <paramref name="stranger"/> gets an id from that stage
    /// instead.
    /// </summary>
    public async Task<object?> TakeAsync(
        TestApplication app,
        Actor actor,
        Stage stage,
        (string Parameter, Stage Stage)? stranger = null
    )
    {
        var arguments = method
            .GetParameters()
            .Skip(1)
            .Select(parameter =>
                Id(parameter, parameter.Name == stranger?.Parameter ? stranger!.Value.Stage : stage)
                ?? Other(parameter, stage)
            );
        var service = app.Services.GetRequiredService(method.DeclaringType!);
        var task = (Task)method.Invoke(service, BindingFlags.DoNotWrapExceptions, null, [actor, .. arguments], null)!;
        await task;
        return method.ReturnType.GetProperty(nameof(Task<>.Result))?.GetValue(task);
    }

    private static object? Other(ParameterInfo parameter, Stage stage) =>
        (parameter.Name, parameter.ParameterType) switch
        {
            _ when parameter.HasDefaultValue => parameter.DefaultValue,
            ("electionId", _) => stage.Election.Id,
            ("slug" or "confirmation", _) => stage.Election.Slug,
            ("email", _) => $"{stage.Election.Slug}@example.org",
            ("number", _) => "1",
            ("typed", _) => "2",
            ("removed", _) => true,
            ({ } name, _)
                when name.EndsWith("Id", StringComparison.Ordinal) || name.EndsWith("Ids", StringComparison.Ordinal) =>
                throw new InvalidOperationException($"Give {name} a value in {nameof(StaffAction)}.{nameof(Id)}."),
            (_, var type) => Array.Find(Samples(stage), type.IsInstanceOfType) ?? Activator.CreateInstance(type),
        };

    private static object[] Samples(Stage stage) =>
        [
            "Some words",
            1,
            File,
            new[] { File },
            new[] { new ProjectRow(2, "9", "Fountain", 100) },
            new[] { new VoterRow(2, "R9", null) },
            new[] { new PaperBallotRow(2, "1", false, [new PaperMark("2", 1)]) },
            new VoterDetails { ResidentId = "R9" },
            ElectionForm.Of(stage.Election),
            new Func<ElectionChange, Outcome>(_ => Outcome.Done),
            new Func<ElectionChange, Task<Outcome>>(_ => Task.FromResult(Outcome.Done)),
        ];

    private object? Id(ParameterInfo parameter, Stage stage)
    {
        var (budget, type) = (stage.Budget, parameter.ParameterType);
        var (budgetForm, projectForm) = (BudgetForm.Of(budget), ProjectForm.Of(budget.Projects[0]));
        (budgetForm.Name, projectForm.Name) = ("Renamed", "Renamed");
        object[] carriers =
        [
            budgetForm,
            projectForm,
            new[] { new BudgetFile(File, budget.Id) },
            new VoterCard(stage.Voter.Id, stage.Voter.ResidentId, null, null, null, false, false, true, false, null),
        ];
        return (parameter.Name, method.Name) switch
        {
            ("budgetId", _) => budget.Id,
            ("budgetIds", _) => new[] { budget.Id },
            ("projectId", _) => budget.Projects[0].Id,
            ("voterId", nameof(PollingDesk.UntickAsync)) => stage.Ticked.Id,
            ("voterId", _) => stage.Voter.Id,
            ("batchId", nameof(PaperBatches.RestoreAsync)) => stage.VoidBatch,
            ("batchId", nameof(PaperEntry.ImportAsync)) => stage.EmptyBatch,
            ("batchId", _) => stage.Batch,
            ("staffId", _) => stage.Colleague,
            _ => Array.Find(carriers, type.IsInstanceOfType),
        };
    }
}
