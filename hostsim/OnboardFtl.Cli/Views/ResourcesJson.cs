using System.Text.Json.Nodes;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Studies;

namespace OnboardFtl.Cli.Views;

/// <summary>A resource review as JSON. Users' scripts read these keys: add, but never rename.</summary>
internal static class ResourcesJson
{
    public static JsonObject Of(ResourceReview review, List<BudgetLine> budgets, List<Violation> violations) => new()
    {
        ["ram_bytes"] = review.RamBytes,
        ["largest_array_bytes"] = review.LargestArrayBytes,
        ["allocations_after_init"] = review.Allocations,
        ["instructions_per_pass"] = review.WholePass.Worst,
        ["violations"] = violations.ToJson(each => new JsonObject { ["rule"] = each.Rule, ["where"] = each.Where, ["detail"] = each.Detail }),
        ["heap_bytes"] = review.HeapBytes,
        ["firmware_heap_fram_bytes"] = review.FramFirmwareHeapBytes,
        ["firmware_heap_flash_bytes"] = review.FlashFirmwareHeapBytes,
        ["flash_pass_allocated_bytes"] = review.FlashPassAllocatedBytes,
        ["stack_bytes"] = review.StackBytes,
        ["proven_tick_instructions"] = review.ProvenTick,
        ["observed_tick_instructions"] = review.ObservedTick,
        ["typical_pass_instructions"] = review.WholePass.Typical,
        ["orbit_instructions"] = review.OrbitInstructions,
        ["firmware_orbit_instructions"] = review.FirmwareOrbitInstructions,
        ["proven_path"] = review.ProvenChain.ToJson(step => new JsonObject { ["method"] = step.Method, ["instructions"] = step.Instructions }),
        ["nvm_bytes"] = review.StorageBytes,
        ["learner_ram_bytes"] = review.LearnerBytes,
        ["stored_learner_ram_bytes"] = review.StoredLearnerBytes,
        ["code_bytes"] = review.CodeBytes,
        ["esp32_headroom_bytes"] = FirmwareModel.Esp32HeapBytes - review.RamBytes,
        ["ram"] = review.Memory.ToJson(line => new JsonObject { ["name"] = line.Name, ["count"] = line.Count, ["bytes"] = line.Bytes }),
        ["deepest_call_chain"] = review.DeepestChain.ToJson(name => name),
        ["instructions"] = review.ListedCosts.ToJson(cost => new JsonObject { ["name"] = cost.Name, ["typical"] = cost.Typical, ["worst_observed"] = cost.Worst }),
        ["plain_loops"] = review.Comparisons.ToJson(line => new JsonObject { ["policy"] = line.Policy.Word(), ["module"] = line.Module, ["plain"] = line.Plain }),
        ["sizing"] = review.Sizes.ToJson(size => new JsonObject
        {
            ["offsets"] = size.Offsets,
            ["ram_bytes"] = size.RamBytes,
            ["nvm_bytes"] = size.StorageBytes,
            ["instructions_per_pass"] = size.Pass.Worst,
            ["saved_percent"] = size.Result.SavedPercent.ToJson(),
            ["mean_offset_seconds"] = size.Result.MeanOffsetSeconds.ToJson(),
        }),
        ["budgets"] = budgets.ToJson(Of),
        ["board_budgets"] = BoardBudgets.Apply(review).ToJson(Of),
    };

    private static JsonObject Of(BudgetLine line) => new()
    {
        ["name"] = line.Name,
        ["basis"] = line.Basis,
        ["found"] = line.Found,
        ["limit"] = line.Limit,
        ["margin"] = line.Margin,
        ["margin_percent"] = line.MarginPercent is { } percent ? Math.Round(percent, 1) : null,
        ["holds"] = line.Holds,
    };
}
