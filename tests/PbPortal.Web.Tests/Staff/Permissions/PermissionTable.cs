namespace PbPortal.Web.Tests.Staff.Permissions;

/// <summary>
/// Who may open each staff route and take each staff action. A new one fails the test until it is added here.
/// Routes start with a slash and stand for all their methods; an action stands for all its overloads.
/// </summary>
internal static class PermissionTable
{
    public const Who Anyone = AnyStaff | Who.SignedOutAdministrator | Who.Voter | Who.Nobody;

    private const Who Manage = Who.Administrator | Who.Organiser;
    private const Who View = Manage | Who.Auditor;
    private const Who Poll = Manage | Who.Clerk;
    private const Who Enter = View | Poll;
    private const Who AnyStaff = Enter | Who.OtherOrganiser | Who.StaffWithNoRole;

    private static readonly (Who Allowed, string Names)[] Rows =
    [
        (
            Anyone,
            """
            /account/sign-in /account/second-factor /account/sign-out /account/forgotten /account/link
            /account/sign-in/provider
            """
        ),
        (
            AnyStaff,
            """
            /account /admin /_blazor
            ElectionDirectory.List Passwords.Change SecondFactors.Own SecondFactors.Begin SecondFactors.TurnOn
            SecondFactors.NewRecoveryCodes SecondFactors.TurnOff
            """
        ),
        (
            Manage | Who.OtherOrganiser,
            """
            /admin/new /admin/import /admin/town
            DraftElections.Create DraftElections.CreateFromFiles ElectionImport.Import TownSetup.Save
            """
        ),
        (
            Enter,
            """
            /admin/e/{slug} /paper-ballots/{budgetid}
            ElectionDirectory.Find
            """
        ),
        (
            View,
            """
            /admin/e/{slug}/settings /admin/e/{slug}/projects /admin/e/{slug}/projects/edit /admin/e/{slug}/turnout
            /admin/e/{slug}/changes /admin/e/{slug}/results /admin/e/{slug}/audit /e/{slug}/preview
            /e/{slug}/preview/projects/{projectid} /e/{slug}/preview/{budgetid} /e/{slug}/preview/{budgetid}/split
            /e/{slug}/preview/{budgetid}/order /e/{slug}/preview/{budgetid}/review
            VoterDistricts.Count
            AccessCodes.Batches AuditLog.OfElection Closer.RefusalOfCount ElectorateChecks.Run Opening.Check
            PaperBatches.Reconcile PublishedResults.ForStaff Rehearsals.Find TurnoutBoard.Read VoterSearch.Summary
            ElectorateChecks.LookAlikes
            """
        ),
        (
            Poll,
            """
            /admin/e/{slug}/desk /admin/e/{slug}/paper /admin/e/{slug}/paper/{batchid} /e/{slug}/kiosk/unlock
            Kiosks.Unlock Kiosks.IssueSlip PaperBatches.List PaperBatches.Start PaperBatches.Void
            PaperEntry.Read PaperEntry.Add PaperEntry.Correct PaperEntry.Remove
            PaperImport.Plan PaperImport.Import PaperBatches.Totals Kiosks.CancelSlip
            PollingDesk.Find PollingDesk.Tick PollingDesk.Untick VoterSearch.Find
            """
        ),
        (
            Manage,
            """
            /admin/e/{slug}/projects/budget /admin/e/{slug}/projects/import /admin/e/{slug}/copy /admin/e/{slug}/voters
            /admin/e/{slug}/mail /admin/e/{slug}/staff /admin/e/{slug}/erase
            ElectionStops.Effect ElectionStops.ReturnToDraft FailedCounts.CountBy DraftElections.CountVoters
            Amendments.WithdrawalReach Amendments.PutBack Amendments.WithholdWording
            AccessCodes.Issue AccessCodes.IssueToRoll AccessCodes.Reissue AccessCodes.ReissueBatch AccessCodes.Revoke
            AccessCodes.RevokeBatch Amendments.MoveDeadline Amendments.Withdraw Amendments.SetHold ChannelSettings.Save
            Closer.CloseEarly Closer.Release Closer.Reopen DraftElections.Copy DraftElections.Delete ElectionEditor.Apply
            ElectionImport.PublishDraft ElectionSetup.Save ElectionSetup.SaveBudget ElectionSetup.RemoveBudget
            Eraser.Preview AccessCodes.DeadAmong
            Eraser.Erase Invitations.ToElection ElectionMail.Overview ElectionMail.Invite ElectionMail.Remind ElectionMail.SendTest
            ElectionMail.Resume ElectionMail.RetryFailed ElectionMail.DiscardFailed Opening.Open PaperBatches.Restore PaperBatches.Explain
            PaperBatches.RepeatsOfVoid
            ProjectImport.FromSheet ProjectImport.FromPb ProjectSetup.Save ProjectSetup.Remove Rehearsals.Start
            RollEditor.Add RollEditor.Edit RollEditor.SetRemoved RollEditor.Clear RollImport.Import StaffMembers.OfElection
            StaffMembers.RemoveRole VoterSearch.Browse
            LookAlikeReview.List LookAlikeReview.Merge LookAlikeReview.MergeAgreeing LookAlikeReview.KeepApart
            LookAlikeReview.KeepAllApart RollEditor.Doubts RollImport.Preview
            """
        ),
        (
            Who.Administrator | Who.Auditor,
            """
            /admin/e/{slug}/record.zip
            PublishedResults.AuditorsRecord
            """
        ),
        (
            Who.Administrator,
            """
            /admin/staff /admin/audit /admin/status
            Checkup.Run SecondFactorRule.Set
            Auditors.Unapproved Auditors.Approve
            ElectionStops.StartAgain ElectionStops.Cancel PublicListing.SetListed PublicListing.DeleteImported
            AuditLog.OfPortal Invitations.AsAdministrator Passwords.Set Passwords.Reset
            StaffMembers.OfPortal StaffMembers.RemoveAdministrator StaffMembers.RemoveAccount StaffMembers.ResetSignIn
            """
        ),
    ];

    public static IReadOnlyDictionary<string, Who> Allowed { get; } =
        (
            from row in Rows
            from name in row.Names.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            select (name, row.Allowed)
        ).ToDictionary();
}
