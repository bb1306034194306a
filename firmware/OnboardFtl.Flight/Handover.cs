namespace OnboardFtl.Flight;

/// <summary>Carries the running clock from a module that wants a restart to the next one on its link.</summary>
/// <remarks>
/// A restart may come out of contact, where nobody could set the time again. The clock travels in RAM, with the
/// configuration, because it is only good for as long as the caller's monotonic clock runs on.
/// </remarks>
internal sealed class Handover(ILink link)
{
    public readonly OnboardClock Clock = new();

    private readonly ILink _link = link;

    public static Handover TakeFrom(ModuleConfig config, ILink link)
    {
        Handover? left = config.Handover;
        return left != null && left._link == link ? left : new Handover(link);
    }

    public void LeaveIn(ModuleConfig config, bool isLeft)
    {
        if (isLeft || config.Handover == this)
        {
            config.Handover = isLeft ? this : null;
        }
    }
}
