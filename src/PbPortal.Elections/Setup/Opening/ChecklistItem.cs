namespace PbPortal.Elections.Setup;

public sealed record ChecklistItem(SetupStep Step, CheckLevel Level, string Text);
