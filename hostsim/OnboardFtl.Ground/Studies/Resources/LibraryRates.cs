using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// What nanoCLR's native calls take, in the time of interpreted instructions. OnboardFtl.Nano's measure checks them.
/// </summary>
internal static class LibraryRates
{
    /// <summary>The rates count in these parts of an instruction.</summary>
    public const int Parts = 64;

    /// <summary>For the call itself, whatever its length.</summary>
    public const int PartsPerCall = 48 * Parts;

    public const int PartsPerCopy = 3;
    public const int PartsPerSearch = 48;

    /// <summary>
    /// If above 0, the call's last argument is its length. Null for an instruction that is no library call.
    /// </summary>
    public static int? PartsPerElement(Instruction step) => step.Operand switch
    {
        MethodReference { DeclaringType.FullName: "System.Array", Name: nameof(Array.IndexOf) } => PartsPerSearch,
        MethodReference { DeclaringType.FullName: "System.Array" } => PartsPerCopy,
        MethodReference { DeclaringType.FullName: "System.BitConverter" } => 0,
        _ => null,
    };
}
