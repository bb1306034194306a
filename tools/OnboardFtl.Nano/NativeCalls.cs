using Mono.Cecil;
using Mono.Cecil.Cil;

namespace OnboardFtl.Nano;

/// <summary>Lets a real device library run on a PC's nanoCLR, which lacks its native half, by giving its extern methods bodies.</summary>
internal static class NativeCalls
{
    private const int FullTransfer = 1;

    /// <summary>
    /// Each calls the method of the stand-ins' class that has its type's and its own name, such as SerialPortRead, with
    /// the instance first. Without one it does nothing, and returns true or else a default.
    /// </summary>
    public static void Redirect(ModuleDefinition library, TypeDefinition standIns)
    {
        foreach (MethodDefinition method in library.GetTypes().SelectMany(type => type.Methods).Where(method => method.IsInternalCall))
        {
            method.IsInternalCall = false;
            method.Body = new MethodBody(method) { InitLocals = true };
            ILProcessor code = method.Body.GetILProcessor();
            string name = method.DeclaringType.Name + (method.IsConstructor ? "New" : method.Name.Replace("get_", ""));
            if (standIns.Methods.SingleOrDefault(standIn => standIn.Name == name) is { } standIn)
            {
                Call(code, method, library.ImportReference(standIn));
            }
            else if (method.ReturnType.MetadataType == MetadataType.Boolean)
            {
                code.Emit(OpCodes.Ldc_I4_1);
            }
            else if (method.ReturnType.MetadataType != MetadataType.Void)
            {
                code.Emit(OpCodes.Ldloc, NewResult(method));
            }

            code.Emit(OpCodes.Ret);
        }
    }

    private static void Call(ILProcessor code, MethodDefinition method, MethodReference standIn)
    {
        // The stand-ins cannot name a library's struct, so for that of I2C they return the bytes moved.
        VariableDefinition? result = method.ReturnType.MetadataType == MetadataType.ValueType ? NewResult(method) : null;
        if (result is not null)
        {
            code.Emit(OpCodes.Ldloca_S, result);
        }

        foreach (ParameterDefinition parameter in method.Parameters.Prepend(method.Body.ThisParameter))
        {
            code.Emit(OpCodes.Ldarg_S, parameter);
        }

        code.Emit(OpCodes.Call, standIn);
        if (result is not null)
        {
            var fields = method.ReturnType.Resolve().Fields.ToDictionary(field => field.Name);
            code.Emit(OpCodes.Stfld, fields["_bytesTransferred"]);
            code.Emit(OpCodes.Ldloca_S, result);
            code.Emit(OpCodes.Ldc_I4, FullTransfer);
            code.Emit(OpCodes.Stfld, fields["_status"]);
            code.Emit(OpCodes.Ldloc, result);
        }
    }

    private static VariableDefinition NewResult(MethodDefinition method)
    {
        method.Body.Variables.Add(new VariableDefinition(method.ReturnType));
        return method.Body.Variables[^1];
    }
}
