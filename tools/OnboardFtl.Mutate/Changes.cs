using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace OnboardFtl.Mutate;

/// <summary>What each expression and statement may be changed into.</summary>
internal sealed class Changes(SemanticModel model)
{
    private static readonly Dictionary<string, string[]> OtherOperators = new()
    {
        ["<"] = ["<=", ">"],
        ["<="] = ["<", ">"],
        [">"] = [">=", "<"],
        [">="] = [">", "<"],
        ["=="] = ["!="],
        ["!="] = ["=="],
        ["&&"] = ["||"],
        ["||"] = ["&&"],
        ["+"] = ["-"],
        ["-"] = ["+"],
        ["*"] = ["/"],
        ["/"] = ["*"],
        ["%"] = ["*"],
        ["&"] = ["|"],
        ["|"] = ["&"],
        ["^"] = ["&"],
        ["<<"] = [">>"],
        [">>"] = ["<<"],
        [">>>"] = ["<<"],
    };

    public IEnumerable<(string Kind, string Code)> Of(ExpressionSyntax expression)
    {
        if (expression is LiteralExpressionSyntax { Token.Value: bool flag })
        {
            return [("other constant", flag ? "false" : "true")];
        }

        return model.GetConstantValue(expression).HasValue ? [] : expression switch
        {
            BinaryExpressionSyntax binary => [.. OtherOperatorsOf(binary), .. HalvesOf(binary)],
            IsPatternExpressionSyntax { Pattern: BinaryPatternSyntax both } test =>
                new[] { both.Left, both.Right }.Select(half => ("dropped half", $"{test.Expression} is {half}")),
            ConditionalExpressionSyntax choice =>
                [("fixed choice", $"{choice.WhenTrue}"), ("fixed choice", $"{choice.WhenFalse}")],
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "!" or "-" or "~" } unary =>
                [("dropped operator", $"{unary.Operand}")],
            _ => [],
        };
    }

    /// <summary>Of an expression that stands as a statement. Empty code drops it.</summary>
    public IEnumerable<(string Kind, string Code)> OfStatement(ExpressionSyntax statement)
    {
        if (statement is not AssignmentExpressionSyntax assignment)
        {
            return [(statement is InvocationExpressionSyntax ? "dropped call" : "dropped assignment", "")];
        }

        string[] others = OtherOperators.GetValueOrDefault(assignment.OperatorToken.Text[..^1], []);
        var swaps = others.Select(other => ("other operator", $"{assignment.Left} {other}= {assignment.Right}"));
        return IsFirstValueOfALocal(assignment) ? swaps : [("dropped assignment", ""), .. swaps];
    }

    private static IEnumerable<(string, string)> HalvesOf(BinaryExpressionSyntax binary) =>
        binary.OperatorToken.Text is "&&" or "||"
            ? [("dropped half", $"{binary.Left}"), ("dropped half", $"{binary.Right}")]
            : [];

    private IEnumerable<(string, string)> OtherOperatorsOf(BinaryExpressionSyntax binary)
    {
        bool isText = model.GetTypeInfo(binary).Type?.SpecialType == SpecialType.System_String;
        string[] others = isText ? [] : OtherOperators.GetValueOrDefault(binary.OperatorToken.Text, []);
        return others.Select(other => ("other operator", $"{Enclosed(binary.Left)} {other} {Enclosed(binary.Right)}"));
    }

    private static ExpressionSyntax Enclosed(ExpressionSyntax operand) =>
        operand is BinaryExpressionSyntax ? ParenthesizedExpression(operand.WithoutTrivia()) : operand;

    /// <summary>The compiler would refuse to drop that.</summary>
    private bool IsFirstValueOfALocal(AssignmentExpressionSyntax assignment) =>
        model.GetSymbolInfo(assignment.Left).Symbol is ILocalSymbol local
        && local.DeclaringSyntaxReferences[0].GetSyntax() is VariableDeclaratorSyntax { Initializer: null };
}
