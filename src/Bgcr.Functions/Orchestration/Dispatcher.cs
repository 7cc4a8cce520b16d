using Bgcr.Functions.Steps;
using Microsoft.DurableTask;

namespace Bgcr.Functions.Orchestration;

/// <summary>Sends the turns of one history through a <see cref="QueueWindow"/>, and combines each comparison when its items are done.</summary>
internal sealed class Dispatcher(
    Backlog backlog, Func<ItemRequest, Task<TurnResult>> takeTurn, Func<CombineRequest, Task<StepResult>> combine)
{
    /// <summary>Cores idle while a history's last turns end, so it holds many turns for each of them.</summary>
    private const int WindowsPerHistory = 6;

    private const int FewestTurnsPerHistory = 128;

    private readonly LinkedList<ItemRange> waiting = new(backlog.Items);
    private readonly List<Call> underWay = [];
    private readonly HashSet<int> failed = [];
    private readonly QueueWindow window = new(backlog.Window);
    private int turnsSent;
    private bool isOver;

    private bool HasRoom =>
        underWay.Count < (int)window.Size
        && turnsSent < Math.Max(FewestTurnsPerHistory, WindowsPerHistory * window.Size);

    /// <summary>Gives what is left for the next history; nothing when the work or the analysis is over.</summary>
    public async Task<Backlog> RunAsync()
    {
        for (SendTurns(); underWay.Count > 0; SendTurns())
        {
            Task ended = await Task.WhenAny(underWay.Select(call => call.Task));
            int place = underWay.FindIndex(call => call.Task == ended);
            Call call = underWay[place];
            underWay.RemoveAt(place);
            try
            {
                await ReceiveAsync(call);
            }
            catch (TaskFailedException)
            {
                // One comparison does not sink the rest of its batch.
                Abandon(call.Item.Comparison);
            }
        }

        return new Backlog(isOver ? [] : [.. waiting], window.Size);
    }

    private void SendTurns()
    {
        while (!isOver && HasRoom && waiting.First?.Value is { } range)
        {
            waiting.RemoveFirst();
            if (range.Count > 1)
            {
                waiting.AddFirst(range with { First = range.First + 1, Count = range.Count - 1 });
            }

            ItemRequest item = new(range.Run, range.Comparison, range.First);
            underWay.Add(new Call(takeTurn(item), item, underWay.Count + 1));
            turnsSent++;
        }
    }

    private async Task ReceiveAsync(Call call)
    {
        if (call.Task is not Task<TurnResult> taken)
        {
            await call.Task;
            return;
        }

        TurnResult turn = await taken;
        ItemRequest item = call.Item;
        window.Learn(turn, call.UnderWay);
        isOver |= turn.End == TurnEnd.AnalysisOver;
        if (isOver || failed.Contains(item.Comparison))
        {
            return;
        }

        if (turn.End != TurnEnd.Done)
        {
            waiting.AddFirst(new ItemRange(item.Run, item.Comparison, item.Item, Count: 1));
        }
        else if (IsEvaluated(item.Comparison))
        {
            underWay.Add(call with { Task = combine(new CombineRequest(item.Run, item.Comparison)) });
        }
    }

    private bool IsEvaluated(int comparison) =>
        !underWay.Exists(call => call.Item.Comparison == comparison)
        && !waiting.Any(range => range.Comparison == comparison);

    private void Abandon(int comparison)
    {
        failed.Add(comparison);
        foreach (ItemRange range in waiting.Where(range => range.Comparison == comparison).ToList())
        {
            waiting.Remove(range);
        }
    }

    /// <summary>A turn at an item, or the combining that followed its comparison's last one.</summary>
    private sealed record Call(Task Task, ItemRequest Item, int UnderWay);
}
