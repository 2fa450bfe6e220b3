namespace PbPortal.Elections.Setup;

public sealed record Check(SetupStep Step, CheckLevel Level, string Text);
