namespace OnboardFtl.Ground.Passes;

/// <summary>Mean elements for SGP4. Angles are in degrees, and the epoch is in Unix milliseconds with their fraction.</summary>
/// <param name="Drag">B*, in inverse Earth radii.</param>
internal sealed record ElementSet(
    double EpochMs, double OrbitsPerDay, double Eccentricity, double Inclination, double Node, double Perigee, double MeanAnomaly, double Drag);

/// <summary>One set in a file. It is read only once it is picked, so that a bad one in a catalogue spoils no other satellite.</summary>
/// <param name="Names">All that the satellite may be called by: first its catalogue number, if it has one. Some may be empty.</param>
internal sealed record ListedSet(int Line, string[] Names, Func<ElementSet> Read);
