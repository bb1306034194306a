namespace OnboardFtl.Ground.Passes;

/// <summary>Three doubles. .NET's own vectors are single precision, which is half a metre at this distance.</summary>
internal readonly record struct Vector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>East of the X axis, from −180 to 180.</summary>
    public double LongitudeDegrees => double.RadiansToDegrees(Math.Atan2(Y, X));

    public static Vector operator +(Vector one, Vector other) => new(one.X + other.X, one.Y + other.Y, one.Z + other.Z);

    public static Vector operator -(Vector one, Vector other) => one + (-1 * other);

    public static Vector operator *(double factor, Vector vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    // Each gives the same vector in axes that are turned by an angle in radians.
    public Vector TurnX(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(X, (cos * Y) + (sin * Z), (cos * Z) - (sin * Y));
    }

    public Vector TurnY(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new((cos * X) - (sin * Z), Y, (cos * Z) + (sin * X));
    }

    public Vector TurnZ(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new((cos * X) + (sin * Y), (cos * Y) - (sin * X), Z);
    }
}
