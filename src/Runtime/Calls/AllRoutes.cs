using System.Diagnostics;
using RangeF.Core.Execution;
using RangeF.Routes;
using RangeF.Routes.Inversions;
using RangeF.Routes.Scattered;
using RangeF.Routes.Small;
using RangeF.Routes.Tables;
using RangeF.Routes.Windows;

namespace RangeF.Calls;

/// <summary>The one place where a call's route is chosen.</summary>
internal static class AllRoutes
{
    /// <summary>From the most special to the most general. The last takes any call, on any engine.</summary>
    public static IRoute[] List { get; } =
    [
        new SmallRoute(),
        new InversionRoute(),
        new TableRoute(),
        new WindowRoute(),
        new ScatteredRoute(),
    ];

    /// <summary>The first route that takes the call.</summary>
    public static ISolver Choose(in Call call)
    {
        Tuning tuning = call.Work.Tuning;
        bool isFree = call.Engine == Engine.Auto && !tuning.ForcesPlans;
        foreach (IRoute route in List)
        {
            bool isAllowed = route == List[^1] || (isFree && (tuning.Route ?? route.Name) == route.Name);
            if (isAllowed && route.Take(call) is { } solver)
                return solver;
        }

        throw new UnreachableException();
    }
}
