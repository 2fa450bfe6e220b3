using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Access;

internal sealed class ProviderOptionsCheck<TOptions>(IOptions<PortalOptions> portal) : IValidateOptions<TOptions>
    where TOptions : ProviderOptions
{
    public ValidateOptionsResult Validate(string? name, TOptions options)
    {
        var faults = options.Faults(portal.Value).ToList();
        return faults.Count > 0 ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;
    }
}
