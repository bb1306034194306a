using System.Runtime.InteropServices;

namespace OnboardFtl.Cli.Commands;

/// <summary>Turns Ctrl+C and SIGTERM into a flag, so that a command which runs until interrupted ends in order.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations;
    private volatile bool _isRaised;

    public StopSignal() => _registrations = [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM)];

    public bool IsRaised => _isRaised;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private PosixSignalRegistration Catch(PosixSignal signal) =>
        PosixSignalRegistration.Create(signal, context => context.Cancel = _isRaised = true);
}
