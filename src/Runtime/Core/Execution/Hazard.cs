namespace RangeF.Core.Execution;

/// <summary>
/// Marks the places where a host can make a call fail: memory may run out at an allocation, and an interrupt may end a
/// wait or a lock. Tests throw from each in turn.
/// </summary>
internal static class Hazard
{
    public static Action? Injector { get; set; }

    public static void Pass() => Injector?.Invoke();
}
