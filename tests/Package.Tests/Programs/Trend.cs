using System;
using System.IO;
using System.Linq;
using RangeF.Statistics;

double[] flow = [.. File.ReadLines(args[0]).Skip(1).Select(line => double.Parse(line.Split(',')[1]))];
MannKendallResult trend = MannKendall.Test(flow);
Console.WriteLine($"S {trend.S}, p {trend.PValue:0.00e0}, split {Pettitt.Test(flow).Index}");
