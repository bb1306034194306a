namespace OnboardFtl.Board;

/// <summary>A clock that only the main loop's sleeps move. The firmware finds these before the library's.</summary>
static class Environment
{
    public static long TickCount64 => Devices.NowMs;
}

/// <summary>The watchdog's thread does not run.</summary>
sealed class Thread(System.Threading.ThreadStart body)
{
    public static void Sleep(int ms) => Devices.OnSleep(ms);

    public void Start() => _ = body;
}
