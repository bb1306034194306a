namespace OnboardFtl.Ground.Tests;

[TestClass]
public class ContactsTests
{
    [TestMethod]
    public void NoOtherChoiceWithoutOverlapsHasMoreTime()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            List<PassEvents> passes = Draw(random);
            List<PassEvents> kept = Contacts.WithoutOverlaps(passes, _ => null);
            Assert.IsTrue(AreApart(kept));
            Assert.AreEqual(MostMs(passes), kept.Sum(pass => pass.UsableMs));
        }
    }

    [TestMethod]
    public void TheFirstPriorityLosesNothingToTheOthersAndNoGapIsLeft()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            List<PassEvents> passes = Draw(random);
            var kept = Contacts.WithoutOverlaps(passes, station => station switch { "0" => 2, "1" => 1, _ => null });
            Assert.IsTrue(AreApart(kept));
            Assert.AreEqual(MostMs(passes.FindAll(IsFirst)), kept.Where(IsFirst).Sum(pass => pass.UsableMs));
            Assert.IsFalse(passes.Except(kept).Any(left => AreApart([.. kept, left])));
        }

        static bool IsFirst(PassEvents pass) => pass.Station == "1";
    }

    private static List<PassEvents> Draw(Random random) => [.. Enumerable.Range(0, random.Next(10)).Select(_ =>
    {
        int fromMs = random.Next(40);
        var span = new Coverage(fromMs, fromMs + random.Next(1, 15));
        return new PassEvents($"{random.Next(3)}", span, span, span);
    }).Distinct()];

    private static bool AreApart(List<PassEvents> passes) =>
        passes.All(one => passes.Count(other => one.FromMs < other.ToMs && other.FromMs < one.ToMs) == 1);

    private static long MostMs(List<PassEvents> passes) => Enumerable.Range(0, 1 << passes.Count)
        .Select(bits => passes.Where((_, at) => (bits & (1 << at)) != 0).ToList())
        .Where(AreApart).Max(choice => choice.Sum(pass => pass.UsableMs));
}
