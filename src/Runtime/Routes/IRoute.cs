using System.Text;
using RangeF.Core.Execution;

namespace RangeF.Routes;

/// <summary>One way to answer a call. It has a folder here, and a line in the list of all routes.</summary>
internal interface IRoute
{
    /// <summary>What <see cref="Tuning.Route"/> calls it.</summary>
    string Name { get; }

    /// <summary>Null if the call is better left to a later route.</summary>
    ISolver? Take(in Call call);
}

/// <summary>A route that has taken a call, with all that it decided then. It either answers or explains.</summary>
internal interface ISolver
{
    TSum[] Sum<TSum>(in Call call);

    /// <summary>Appends the threads, and then the lines that tell what <see cref="Sum"/> would do.</summary>
    void Describe<TSum>(in Call call, StringBuilder text);
}
