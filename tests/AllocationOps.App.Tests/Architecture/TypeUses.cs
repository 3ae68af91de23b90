using System.Reflection;
using System.Reflection.Emit;

namespace AllocationOps.App.Tests.Architecture;

/// <summary>Reads from compiled code which types a type uses. A constant leaves no trace there, so it is not seen.</summary>
internal static class TypeUses
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    public static IEnumerable<Type> Of(Type type)
    {
        MemberInfo[] members = [.. type.GetMembers(Declared).Where(member => member is not Type)];
        IEnumerable<MemberInfo> used = members.OfType<MethodBase>().SelectMany(UsedBy);
        Type[] parents = [type.BaseType, .. type.GetInterfaces()];
        return members.Concat(used).SelectMany(TypesIn).Concat(parents).OfType<Type>().SelectMany(Unwrap).Distinct();
    }

    /// <summary>The type in whose source a nested type, a lambda or an iterator was written.</summary>
    public static Type Outermost(this Type type) => type.DeclaringType?.Outermost() ?? type;

    private static IEnumerable<Type> TypesIn(MemberInfo member) => member switch
    {
        Type type => [type],
        FieldInfo field => [field.DeclaringType, field.FieldType],
        MethodInfo method => [method.DeclaringType, method.ReturnType, .. method.GetGenericArguments(), .. Parameters(method)],
        ConstructorInfo constructor => [constructor.DeclaringType, .. Parameters(constructor)],
        _ => [],
    };

    private static IEnumerable<Type> Parameters(MethodBase method) => method.GetParameters().Select(parameter => parameter.ParameterType);

    private static IEnumerable<Type> Unwrap(Type type) => type switch
    {
        { IsGenericParameter: true } => [],
        { HasElementType: true } => Unwrap(type.GetElementType()),
        _ => [type, .. type.GenericTypeArguments.SelectMany(Unwrap)],
    };

    private static IEnumerable<MemberInfo> UsedBy(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        Type[] methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (int at = 0; at < body.Length;)
        {
            OpCode code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineTok or OperandType.InlineType)
            {
                int token = BitConverter.ToInt32(body, at);
                yield return method.Module.ResolveMember(token, method.DeclaringType.GetGenericArguments(), methodArguments);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
