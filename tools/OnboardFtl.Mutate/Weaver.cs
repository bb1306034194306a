using System.Text.RegularExpressions;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace OnboardFtl.Mutate;

/// <summary>Puts all the mutants of a file into it at once, each behind its <see cref="Switch"/>.</summary>
internal sealed partial class Weaver(SemanticModel model, List<Mutant> mutants) : CSharpSyntaxRewriter
{
    /// <summary>The method that gives a class's static fields their first values again.</summary>
    public const string ResetStatics = nameof(ResetStatics);

    private readonly Changes _changes = new(model);

    public override SyntaxNode? Visit(SyntaxNode? node) => node switch
    {
        ParameterSyntax or AttributeSyntax or PatternSyntax or SwitchLabelSyntax or EnumDeclarationSyntax => node,
        FieldDeclarationSyntax field when field.Modifiers.Any(SyntaxKind.ConstKeyword) => node,
        ExpressionStatementSyntax statement => WeaveStatement(statement.Expression),
        ExpressionSyntax expression => WeaveExpression(expression),
        _ => base.Visit(node),
    };

    public override SyntaxNode? VisitMethodDeclaration(MethodDeclarationSyntax node) =>
        node is { ReturnType: PredefinedTypeSyntax { Keyword.Text: "void" }, ExpressionBody: { } body }
            ? node.WithExpressionBody(null).WithSemicolonToken(default).WithBody(Block(WeaveStatement(body.Expression)))
            : base.VisitMethodDeclaration(node);

    public override SyntaxNode? VisitClassDeclaration(ClassDeclarationSyntax node)
    {
        var woven = (ClassDeclarationSyntax)base.VisitClassDeclaration(node)!;
        var statics = woven.Members.OfType<FieldDeclarationSyntax>()
            .Where(field => field.Modifiers.Any(SyntaxKind.StaticKeyword)).ToList();
        string resets = string.Concat(statics.Select(field => $"{field.Declaration.Variables};"));
        return woven
            .ReplaceNodes(statics, (field, _) => ParseMemberDeclaration($"internal static {field.Declaration};")!)
            .AddMembers(ParseMemberDeclaration($"static void {ResetStatics}() {{ {resets} }}")!);
    }

    private ExpressionSyntax WeaveExpression(ExpressionSyntax original)
    {
        var woven = (ExpressionSyntax)base.Visit(original);
        foreach (var (kind, code) in _changes.Of(original))
        {
            woven = ParseExpression($"({SwitchFor(original, kind, code)} ? ({code}) : ({woven}))");
        }

        return woven.WithTriviaFrom(original);
    }

    private StatementSyntax WeaveStatement(ExpressionSyntax original)
    {
        string woven = $"{base.Visit(original)};";
        foreach (var (kind, code) in _changes.OfStatement(original))
        {
            woven = $"if ({SwitchFor(original, kind, code)}) {{ {code}; }} else {{ {woven} }}";
        }

        return ParseStatement(woven);
    }

    private string SwitchFor(ExpressionSyntax original, string kind, string code)
    {
        FileLinePositionSpan place = original.GetLocation().GetLineSpan();
        int line = place.StartLinePosition.Line + 1;
        mutants.Add(new Mutant(mutants.Count, place.Path, line, kind, OneLine($"{original}"), OneLine(code)));
        return $"{typeof(Switch)}.{nameof(Switch.IsOn)}({mutants.Count - 1})";
    }

    private static string OneLine(string code) => Spaces().Replace(code, " ");

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
