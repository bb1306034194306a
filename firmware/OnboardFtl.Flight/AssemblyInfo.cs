using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("0.4.0.0")]
[assembly: InternalsVisibleTo("onboard-ftl")]
[assembly: InternalsVisibleTo("OnboardFtl.Ground")]
[assembly: InternalsVisibleTo("OnboardFtl.Nano")]
[assembly: InternalsVisibleTo("OnboardFtl.Board.Tests")]
[assembly: InternalsVisibleTo("OnboardFtl.Cli.Tests")]
[assembly: InternalsVisibleTo("OnboardFtl.Ground.Tests")]
[assembly: InternalsVisibleTo("OnboardFtl.Flight.Tests")]
[assembly: InternalsVisibleTo("OnboardFtl.Flight.HostTests")]

// nanoFramework's test launcher loads its tests from an assembly of this name.
[assembly: InternalsVisibleTo("NFUnitTest")]
